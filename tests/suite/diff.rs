//! `labelconv diff`: planted faults are caught, and other ways to print the same are not taken for faults.

use labelconv::{Difference, Tolerance};

use crate::cli::{Folder, text};
use crate::support::{Sample, job};

const LABEL: &str = "^XA^FO16,16^GB760,440,4^FS^FO40,40^A0N,40,40^FDPear halves^FS\
    ^FO40,100^A0N,32,32^FC%^FD%d.%m.%Y^FS^FO400,100^A0N,32,32^SN0098,1,Y^FS\
    ^FO60,200^BY2^BCN,100,N^FD47110815^FS^PQ4^XZ";

fn differences(before: &Sample, after: &Sample, tolerance: Tolerance) -> Vec<Difference> {
    labelconv::diff((before.job(), &before.options), (after.job(), &after.options), tolerance).unwrap().differences
}

fn between(before: &Sample, after: &Sample) -> Vec<String> {
    differences(before, after, Tolerance::default()).iter().map(ToString::to_string).collect()
}

fn planted(old: &str, new: &str) -> Vec<String> {
    assert!(LABEL.contains(old));
    between(&job("zpl", LABEL), &job("zpl", LABEL.replace(old, new)))
}

#[test]
fn each_planted_fault_is_the_one_difference() {
    for (old, new, found) in [
        ("47110815", "47110816", "label 1: scan: the scan `47110815` became `47110816`"),
        ("^FO40,40", "^FO56,40", "label 1: moved: the text at 5, 5 mm moved 2 mm right"),
        ("^FO60,200", "^FO60,184", "label 1: moved: the bar code at 8, 25 mm moved 2 mm up"),
        ("^FO16,16", "^FO16,32", "label 1: moved: the shape at 2, 2 mm moved 2 mm down"),
        ("Pear", "Peach", "label 1: text: `Pear halves` became `Peach halves`"),
        (
            "^FC%^FD%d.%m.%Y",
            "^FD15.01.2026",
            "label 1: clock: on 2031-01-31 at 23:59, `31.01.2031` became `15.01.2026`",
        ),
        ("^SN0098,1,Y", "^FD0098", "label 2: text: `0099` became `0098`"),
        ("^SN0098,1,Y", "^SN0098,2,Y", "label 2: text: `0099` became `0100`"),
        ("^PQ4", "^PQ3", "label 4: quantity: the second job lacks 1 label, with `47110815`"),
        ("^FO16,16^GB760,440,4^FS", "", "label 1: missing: the shape at 2, 2 mm is missing"),
        ("^PQ4", "^FO400,400^A0N,30^FDVoid^FS^PQ4", "label 1: extra: the text `Void` at 50, 50 mm is new"),
        ("^BCN,100,N", "^BCN,100,Y", "label 1: look: the bar code at 8, 25 mm gained its caption"),
    ] {
        assert_eq!(planted(old, new), [found]);
    }
    assert!(planted("^BY2", "^BY3")[0].contains("size: the bar code at 8, 25 mm went from"));
    assert!(planted("^BCN,100,N", "^B3N,N,100,N")[0].contains("went from Code 128 to Code 39"));
    assert!(planted("^FD47110815", "^FD>;>847110815")[0].contains("GS1"));
}

#[test]
fn a_fault_that_shows_late_in_a_run_or_at_a_month_end_is_found() {
    let run = |start: &str| {
        job(
            "zpl",
            format!(
                "^XA^FO40,40^A0N,32^FDNo^FS^FO140,40^A0N,32^FD{start}^SF{},1^FS^PQ5000^XZ",
                &"dddd"[start.len() - 4..]
            ),
        )
    };
    let short = job("zpl", "^XA^FO40,40^A0N,32^FDNo^FS^FO140,40^A0N,32^FD0001^SFddd,1^FS^PQ5000^XZ");
    assert_eq!(between(&run("0001"), &short), ["label 1000: text: `1000` became `0000`"]);
    let due = |offset: &str| job("zpl", format!("^XA^SO2,{offset}^FO40,40^A0N,32^FC%,{{^FD{{d.{{m^FS^XZ"));
    assert!(between(&due("1,0"), &due("0,31"))[0].starts_with("label 1: clock"));
}

#[test]
fn a_missing_label_does_not_shift_the_rest() {
    let spool = |numbers: &[u32]| {
        job("zpl", numbers.iter().map(|n| format!("^XA^FO40,40^A0N,40^FDBox {n}^FS^XZ")).collect::<String>())
    };
    assert_eq!(
        between(&spool(&[1, 2, 3, 4]), &spool(&[1, 3, 4])),
        ["label 2: quantity: the second job lacks 1 label, with `Box 2`"]
    );
    assert_eq!(between(&spool(&[1, 2, 3, 4]), &spool(&[1, 7, 3, 4])), ["label 2: text: `Box 2` became `Box 7`"]);
}

#[test]
fn other_ways_to_print_the_same_are_no_difference() {
    let bars = "^FO16,16^GB760,4,4^FS^FO16,452^GB760,4,4^FS^FO16,16^GB4,440,4^FS^FO772,16^GB4,440,4^FS";
    assert_eq!(planted("^FO16,16^GB760,440,4^FS", bars), [""; 0]);
    assert_eq!(planted("^FDPear halves", "^FDPear^FS^FO128,40^A0N,40,40^FDhalves"), [""; 0]);
    let unrolled: String = ["0098", "0099", "0100", "0101"]
        .map(|n| LABEL.replace("^SN0098,1,Y", &format!("^FD{n}")).replace("^PQ4", ""))
        .concat();
    assert_eq!(between(&job("zpl", LABEL), &job("zpl", unrolled)), [""; 0]);
}

#[test]
fn the_tolerance_sets_what_counts() {
    let (before, after) = (job("zpl", LABEL), job("zpl", LABEL.replace("^FO40,40", "^FO43,40")));
    let count = |tolerance: &str| differences(&before, &after, tolerance.parse().unwrap()).len();
    assert_eq!((count("0.5mm"), count("0.2")), (0, 1));
}

#[test]
fn a_field_that_is_sent_as_an_image_is_still_read() {
    for (field, typo) in [
        ("^BQN,2,6^FDMA,LOT 4711", "^BQN,2,6^FDMA,LOT 4712"),
        ("^BY2^B1N,N,80,N^FD4711", "^BY2^B1N,N,80,N^FD4712"),
        ("^BY2^BZN,40^FD47110", "^BY2^BZN,40^FD47101"),
        ("^CI28^A0N,30^FDЖ 4718", "^CI28^A0N,30^FDЖ 4713"),
    ] {
        let [source, other] = [field, typo].map(|field| job("zpl", format!("^XA^FO80,80{field}^FS^XZ")));
        for target in ["cdl", "escp"] {
            let of_content = |after: &Sample| {
                let found = differences(&source, &after.convert(target), Tolerance::default());
                found.iter().filter(|found| found.kind != "size").map(|found| found.kind).collect::<Vec<_>>()
            };
            assert_eq!(of_content(&source), [""; 0], "{field} to {target}");
            assert!(
                matches!(of_content(&other)[..], ["scan" | "text"]),
                "{typo} to {target}: {:?}",
                of_content(&other)
            );
        }
    }
}

#[test]
fn no_dialect_changes_the_words_of_a_label() {
    let source = job("zpl", LABEL.replace("^FC%^FD%d.%m.%Y", "^FD1.2.2027").replace("^BCN,100,N", "^BCN,100,Y"));
    for target in labelconv::Dialect::all() {
        assert_only_resized(&source, target.name());
    }
}

#[test]
fn indented_text_keeps_its_place_in_another_font() {
    let source = job("zpl", "^XA^FO40,40^ADN,36,20^FD      Pears^FS^XZ");
    assert_only_resized(&source, "thermocode");
}

#[test]
fn the_command_has_a_status_and_draws_the_difference() {
    let folder = Folder::with(&[("a.zpl", LABEL), ("b.zpl", &LABEL.replace("^FO16,16", "^FO16,32"))]);
    assert_eq!(text(&folder.run("diff a.zpl a.zpl", 0).stdout), "the two jobs print the same\n");
    let line = folder.run("diff a.zpl b.zpl --size 100x60mm --format json --image d.png", 1).stdout;
    assert_eq!(serde_json::from_slice::<serde_json::Value>(&line).unwrap()["kind"], "moved");
    let mut decoder = png::Decoder::new(std::io::Cursor::new(folder.read("d.png")));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut colours = vec![0; 800 * 480 * 3];
    decoder.read_info().unwrap().next_frame(&mut colours).unwrap();
    let at = |x: usize, y: usize| &colours[(y * 800 + x) * 3..][..3];
    assert_eq!([at(400, 17), at(400, 33), at(17, 200)], [[228, 26, 28], [30, 100, 255], [0, 0, 0]]);
}

#[test]
fn verify_lists_what_was_announced_as_warnings() {
    let folder = Folder::with(&[("a.zpl", LABEL)]);
    assert_eq!(text(&folder.run("a.zpl --to zpl --size 100x60mm --verify -o b.zpl", 0).stderr), "");
    assert_eq!(folder.read("b.zpl"), folder.run("a.zpl --to zpl --size 100x60mm", 0).stdout);
    let frozen = text(&folder.run("a.zpl --to cdl --freeze-clock --verify -o a.cdl", 0).stderr);
    assert!(frozen.contains("warning[differs]: on label 1, on 2031-01-31"), "{frozen}");
    // Nothing announces a move of under one of the target's steps.
    folder.run("a.zpl --to dpl --size 100x60mm --verify --tolerance 0mm,0% --strict -o a.dpl", 1);
    assert!(!folder.names().contains(&"a.dpl".to_owned()));
}

#[track_caller]
fn assert_only_resized(source: &Sample, target: &str) {
    let found = differences(source, &source.convert(target), Tolerance::default());
    assert!(found.iter().all(|found| found.kind == "size"), "{target}: {found:#?}");
}

#[test]
fn painting_and_then_inverting_is_erasing() {
    let source = job("epl", "N\nA80,80,0,4,1,1,R,\"SALE\"\nP1\n");
    ["zpl", "cdl", "dpl"].into_iter().for_each(|target| assert_only_resized(&source, target));
    let black = job("epl", "N\nA80,80,0,4,1,1,N,\"SALE\"\nP1\n");
    assert!(!between(&black, &source.convert("zpl")).is_empty());
}

#[test]
fn text_in_coarse_dots_is_told_from_other_text() {
    let turned = |text: &str| job("epl", format!("N\nA300,200,2,3,1,1,N,\"{text}\"\nP1\n"));
    for target in ["ansi", "mtpl", "escp"] {
        assert_only_resized(&turned("LOT 4718"), target);
        assert!(!between(&turned("LOT 4713"), &turned("LOT 4718").convert(target)).is_empty(), "{target}");
    }
}

#[test]
fn bar_codes_in_one_picture_are_not_taken_for_each_other() {
    let row = |data: [&str; 2]| {
        let [left, right] = data.map(|data| format!("^BY2^BCN,80,N^FD{data}^FS"));
        job("zpl", format!("^XA^FO20,40{left}^FO260,40{right}^FO20,140^BQN,2,4^FDMA,LOT^FS^XZ"))
    };
    assert_only_resized(&row(["A1", "A1"]), "escp");
    assert!(!between(&row(["A1", "B2"]), &row(["B2", "A1"]).convert("escp")).is_empty());
}
