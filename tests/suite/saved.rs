//! One job, saved in each way that editors and hosts save files, reads the same with no word on its dialect.

use labelconv::Severity;

use crate::support::{Sample, codes, job};

/// A dialect, a job that prints `Café`, and that word in the dialect's code page.
const JOBS: &[(&str, &str, &[u8])] = &[
    ("cdl", "\x02L\nD11\n121100001000050Café\nE\n", b"Caf\x82"),
    ("thermocode", "\x1b0Fa\n\x1b0TArial     0100020012001Café\n\x1b0Q000001\n\x1b0K\n\x1b0Sa\n", b"Caf\xe9"),
];

fn undeclared(bytes: impl AsRef<[u8]>) -> Sample {
    job("cdl", bytes).with(|options| options.from = None)
}

fn in_code_page(text: &str, word: &[u8]) -> Vec<u8> {
    text.split("Café").map(str::as_bytes).collect::<Vec<_>>().join(word)
}

#[test]
fn every_saved_form_prints_the_same() {
    for &(dialect, text, word) in JOBS {
        let crlf = text.replace('\n', "\r\n");
        let raw = in_code_page(&crlf, word);
        let utf16 = |order: fn(u16) -> [u8; 2]| format!("\u{feff}{crlf}").encode_utf16().flat_map(order).collect();
        let forms: [(&str, Vec<u8>); 11] = [
            ("CR", in_code_page(&text.replace('\n', "\r"), word)),
            ("LF", in_code_page(text, word)),
            ("no last line end", in_code_page(crlf.trim_end(), word)),
            ("DOS end mark", [&raw[..], b"\x1a"].concat()),
            ("leading NULs", [&[0; 40], &raw[..]].concat()),
            ("byte-order mark", format!("\u{feff}{crlf}").into()),
            ("two byte-order marks", format!("\u{feff}\u{feff}{crlf}").into()),
            ("accent apart", format!("\u{feff}{}", crlf.replace('é', "e\u{301}")).into()),
            ("UTF-16 LE", utf16(u16::to_le_bytes)),
            ("UTF-16 BE", utf16(u16::to_be_bytes)),
            ("readable", crlf.replace('\x02', "<STX>").replace('\x1b', "<ESC>").into()),
        ];
        let want = job(dialect, &raw).labels();
        assert_eq!(want[0].fields[0].text.as_deref(), Some("Café"), "{dialect}");
        for (form, bytes) in forms {
            assert_eq!(undeclared(&bytes).lint().dialect.map(|found| found.name()), Some(dialect), "{form}");
            assert_eq!(undeclared(&bytes).labels(), want, "{dialect} as {form}");
        }
    }
}

#[test]
fn utf8_in_a_code_page_job_is_read_as_the_printer_would_with_a_warning() {
    let sample = job("thermocode", JOBS[1].1.replace('\n', "\r\n"));
    assert_eq!(sample.contents(), ["CafÃ©"]);
    let report = sample.lint();
    assert_eq!(codes(&report, Severity::Warning), ["wrong-encoding"]);
    assert!(report.diagnostics.iter().any(|found| found.hint().is_some_and(|hint| hint.contains("--encoding"))));
    assert_eq!(sample.with(|options| options.encoding = "utf-8".parse().ok()).contents(), ["Café"]);
}

#[test]
fn a_file_that_is_no_job_is_refused_with_the_candidates() {
    let report = undeclared("Dear colleague,\nplease print these.\n").lint();
    assert_eq!(codes(&report, Severity::Error), ["unknown-dialect"]);
    assert!(report.diagnostics[0].message().contains("thermocode"));
}

#[test]
fn spaces_after_the_last_form_feed_print_no_form() {
    for dialect in ["escp", "ansi", "mtpl"] {
        assert_eq!(job(dialect, "A\r\n\x0c  \r\n").labels().len(), 1, "{dialect}");
        assert_eq!(job(dialect, "A\r\n\x0c  \x0cB").labels().len(), 3, "{dialect}");
    }
}
