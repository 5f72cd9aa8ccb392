//! Converts, and reads the output. The first two bytes choose the dialects.
//!
//! A conversion that passes must read without an error. One without a warning must keep every scan.

#![no_main]

use labelconv::{Dialect, PrintedLabel, Report, Severity};
use labelconv_fuzz::{job, labels, options};

/// A job may rightly unroll into more than a fuzzer has time for.
const MOST_BYTES: usize = 1 << 20;

fn dialect(byte: u8) -> Dialect {
    Dialect::all().nth(usize::from(byte) % Dialect::all().count()).expect("there are dialects")
}

/// UPC-A and EAN-13 scan alike but for a leading zero.
fn scans(labels: &[PrintedLabel]) -> Vec<Vec<&str>> {
    fn of(label: &PrintedLabel) -> Vec<&str> {
        let data = label.fields.iter().filter_map(|field| field.data.as_deref());
        let mut all: Vec<&str> = data.map(|data| data.trim_start_matches('0')).collect();
        all.sort_unstable();
        all
    }
    labels.iter().map(of).filter(|scans| !scans.is_empty()).collect()
}

fn is_quiet(report: &Report) -> bool {
    report.diagnostics.iter().all(|found| found.severity() < Severity::Warning)
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [from, to, bytes @ ..] = input else { return };
    let (mut source, to) = (options(dialect(*from)), dialect(*to));
    source.size = "100x150mm".parse().ok();
    let mut room = vec![0; MOST_BYTES];
    let mut out = room.as_mut_slice();
    let Ok(report) = labelconv::convert(job(bytes), to, &source, &mut out) else { return };
    let written = MOST_BYTES - out.len();
    if !report.is_success() || written == 0 {
        return;
    }
    let mut target = source.clone();
    (target.from, target.pins) = (Some(to), "24".parse().ok());
    let (after, read_back) = labels(&room[..written], &target);
    assert!(read_back.is_success(), "to {to}: {:?}", read_back.diagnostics);
    if is_quiet(&report) {
        assert_eq!(scans(&labels(bytes, &source).0).first(), scans(&after).first(), "to {to}");
    }
});
