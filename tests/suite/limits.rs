//! Past a limit, the refusal names it and the rest of the job is not read.

use labelconv::Severity;

use crate::support::{Sample, job};

#[track_caller]
fn assert_refused(sample: &Sample, words: &str) {
    let report = labelconv::render(sample.job(), &sample.options, |_| Ok(())).unwrap();
    let errors: Vec<_> = report.diagnostics.iter().filter(|found| found.severity() == Severity::Error).collect();
    assert!(matches!(errors[..], [only] if only.code() == "limit" && only.message().contains(words)), "{errors:?}");
}

#[test]
fn fields_in_a_label() {
    for (dialect, start, field) in [
        ("zpl", "^XA", "^GB^FS"),
        ("epl", "N\n", "LO1,1,1,1\n"),
        ("tspl", "CLS\n", "BAR 1,1,1,1\n"),
        ("fgl", "", "<HX1>"),
        ("thermocode", "\x1b0FA\r\n", "\x1b0Q1\r\n"),
    ] {
        assert_refused(&job(dialect, start.to_owned() + &field.repeat(100_001)), "100000 fields");
    }
}

/// A white PCX file of 32 MiB of dots.
fn large_picture() -> Vec<u8> {
    let (mut file, side) = (vec![0; 128], 16_383_u16.to_le_bytes());
    file[..4].copy_from_slice(&[0x0A, 5, 1, 1]);
    file[8..12].copy_from_slice(&[side, side].concat());
    file[65..68].copy_from_slice(&[1, 0, 8]);
    [file, [[0xFF; 64].as_slice(), &[0xE0, 0xFF]].concat().repeat(16_384)].concat()
}

#[test]
fn bytes_that_are_stored() {
    let (picture, mut bytes) = (large_picture(), Vec::new());
    for name in 0..9 {
        bytes.extend([format!("GM\"L{name}\"{}\n", picture.len()).as_bytes(), &picture, b"\n"].concat());
    }
    assert_refused(&job("epl", bytes), "256 MiB");
}

#[test]
fn things_that_are_stored() {
    let logos: String = (0..65_537).map(|name| format!("~DG{name},1,1,FF")).collect();
    assert_refused(&job("zpl", logos), "65536 things");
}

#[test]
fn labels_that_one_command_unrolls() {
    let program = "BAR 1,1,1,1\n".repeat(1000) + &"PRINT 1\n".repeat(1000);
    assert_refused(
        &job("tspl", format!("DOWNLOAD \"A.BAS\"\n{program}EOP\nRUN \"A.BAS\"\n")).limit(1),
        "1000000 fields",
    );
}

#[test]
fn dots_that_are_painted() {
    let label = format!("^XA^PW20000^LL20000{}^XZ", "^FO0,0^GB20000,20000,20000^FS".repeat(22));
    assert_refused(&job("zpl", label).size("2500x2500mm"), "8589934592 dots");
}

#[test]
fn only_keep_going_reads_past_a_limit() {
    let sample = job("zpl", "^XA^DFA^XFA^XZ^XA^XFA^XZ^XA^XFMISSING^XZ");
    let reads_on = |sample: Sample| {
        sample.try_convert("zpl").1.diagnostics.iter().any(|found| found.message().contains("MISSING"))
    };
    assert!(!reads_on(sample.clone()) && reads_on(sample.with(|options| options.keep_going = true)));
}

#[track_caller]
fn assert_conversion_refused(sample: &Sample, to: &str, words: &str) {
    let report = sample.try_convert(to).1;
    let errors: Vec<_> = report.diagnostics.iter().filter(|found| found.severity() == Severity::Error).collect();
    assert!(matches!(errors[..], [only] if only.code() == "limit" && only.message().contains(words)), "{errors:?}");
}

#[test]
fn images_that_a_conversion_draws() {
    let label = format!("^XA^PW4096^LL4096{}^XZ", "^FO0,0^GC4095,2000^FS".repeat(200));
    assert_conversion_refused(&job("zpl", label).size("512x512mm"), "dpl", "256 MiB of images");
}

#[test]
fn inverted_fields_that_are_compared() {
    let label =
        format!("^XA^PW4000^LL4000{}^XZ", "^FO0,0^FR^A0N,2000,2000^FD.^FS^FO0,0^FR^A0N,2000,2000^FD'^FS".repeat(400));
    assert_conversion_refused(&job("zpl", label), "thermocode", "comparisons");
}

/// Fuzzing found it: a format that restores the last image and adds to it.
#[test]
fn labels_that_a_replay_piles_up() {
    let bytes = "\x1bD0Pile      \x10\x1bT00100010A\x04\x0c\x0b\x1bj01200";
    let sample = job("alfa", bytes).size("50x50mm");
    assert_conversion_refused(&sample, "alfa", "drawn over one another");
    // The labels after the one that passes the limit are not looked at.
    assert!(sample.lint().diagnostics.iter().any(|found| found.code() == "limit" && found.count() == 1));
}

#[test]
fn labels_that_pile_up() {
    let labels: String = (0..150)
        .map(|row| format!("{}P1\n", (0..50).map(|x| format!("LO{x},{row},1,1\n")).collect::<String>()))
        .collect();
    assert_conversion_refused(&job("epl", format!("N\n{labels}")), "epl", "drawn over one another");
}

#[test]
fn a_field_that_is_blanked_and_refilled_does_not_pile_up() {
    for (dialect, label) in [
        ("epl", "LW0,0,200,50\nA10,10,0,3,1,1,N,\"#\"\nP1\n"),
        ("tspl", "ERASE 0,0,200,50\nTEXT 10,10,\"3\",0,1,1,\"#\"\nPRINT 1\n"),
    ] {
        let labels = job(dialect, ["A", "B", "C"].map(|text| label.replace('#', text)).concat()).labels();
        let texts: Vec<_> = labels[2].fields.iter().filter_map(|field| field.text.as_deref()).collect();
        assert_eq!((texts, labels[2].fields.len()), (vec!["C"], 2), "{dialect}");
    }
}
