//! What the printer skips is a warning at its bytes, and what cannot be read an error.

use labelconv::Severity;

use super::{bytes, escp, with_pins};
use crate::support::{codes, job};

#[test]
fn a_bad_command_is_skipped_whole() {
    for (command, code) in [
        ("~y", "unknown-command"),
        ("{5}", "unknown-command"),
        ("~(B{3 0}xyz", "unknown-command"),
        ("~W7", "out-of-range"),
        ("~Rx", "out-of-range"),
        ("~C{0}x", "out-of-range"),
        ("~(C{3 0}xyz", "out-of-range"),
        ("~*{9 2 0}xy", "out-of-range"),
        ("~*{72 1 0}uvwxyz", "out-of-range"),
        ("~&{0}BA", "out-of-range"),
        ("~(t{3 0 1}x{0}", "out-of-range"),
        ("~D{9 4 0}", "out-of-range"),
        ("~N{99}", "out-of-range"),
    ] {
        let sample = with_pins(24, &format!("a{command}b"));
        assert_eq!(sample.contents(), ["ab"], "{command}");
        let (found, marked) = sample.findings().remove(0);
        assert!(found == code && !marked.is_empty() && bytes(command).starts_with(marked.as_bytes()), "{command}");
    }
}

#[test]
fn graphics_that_cannot_be_read_are_an_error() {
    for (text, code) in [
        ("~*{39 9 0 1 2 3 4}", "unfinished"),
        ("~*{39 9 0 1}", "unfinished"),
        ("~(G{1 0 1}~.{1 20 20 8 64 0 250 255 5 1}", "unfinished"),
        ("~(G{1 0 1}~.{2 20 20 1 0 0}", "unsupported"),
    ] {
        assert_eq!(codes(&escp(text).lint(), Severity::Error), [code], "{text}");
    }
    assert_eq!(codes(&escp("Total\r\n~J").lint(), Severity::Warning), ["unfinished"]);
}

#[test]
fn commands_may_lie_across_the_pieces_in_which_a_job_is_read() {
    let tail = "~(U{1 0 10}~D{2 0}\t~K{2 0 1 1}end";
    for slack in 0..bytes(tail).len() {
        let job =
            job("escp", [vec![b'\r'; 1], vec![0x13], vec![0; (1 << 16) - 3 - slack], vec![0x11], bytes(tail)].concat());
        let fields = job.with(|options| options.pins = "24".parse().ok()).fields();
        assert_eq!((fields.len(), fields[0].text.as_deref()), (2, Some("end")), "{slack}");
    }
}

#[test]
fn no_value_of_any_parameter_stops_the_reader() {
    for value in [0, 1, 127, 255] {
        for name in (0..128).map(|byte| vec![byte]).chain(b"CcUVv-t^G".map(|byte| vec![b'(', byte, 2, 0])) {
            let command = [&[0x1B][..], &name, &[value; 6]].concat();
            let report = job("escp", [&bytes("~a3~Q{1}")[..], &command, &bytes("a b\t{11 8}c\r\n")].concat()).lint();
            assert!(report.diagnostics.iter().all(|found| found.code() != "limit"), "{command:?}");
        }
    }
}
