//! A job that arrives a byte at a time, as it may from a socket, reads as it does whole.

use super::Printer;
use crate::bitmap::{Bitmap, pcx};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialect::cdl::ENCODING;
use crate::dialect::{Reader, Reading, Setup};
use crate::model::{Length, Size, Step};
use crate::source::Window;

fn read(job: &[u8], piece: usize) -> (Vec<Step>, Vec<Diagnostic>) {
    let dot = Size::square(Length::dot(203));
    let mut printer =
        Printer::new(Setup { dot, size: None, encoding: ENCODING, encoding_is_known: false, box_widths: None });
    let (mut steps, mut diagnostics) = (Vec::new(), Diagnostics::default());
    let mut out = Reading { steps: &mut steps, diagnostics: &mut diagnostics };
    let (mut start, mut end) = (0, 0);
    while start < job.len() {
        let window = Window { bytes: &job[start..end], base: start as u64, is_last: end == job.len() };
        match if start < end { printer.read(window, &mut out) } else { None } {
            Some(used) => start += used,
            None => {
                assert!(!window.is_last);
                end = job.len().min(end + piece);
            }
        }
    }
    printer.finish(&mut out);
    (steps, diagnostics.into_sorted())
}

#[test]
fn any_piece_size_gives_the_same_steps_and_findings() {
    let mut logo = Bitmap::new(24, 4).unwrap();
    logo.set_row(1, &[!0x02, !b'L', !b'\r']);
    let job = [
        b"\0\0stray\r\n\x02w\r\x02m\x02c0400\x01D\r\n\x02IBPSEAL\r\n".as_slice(),
        &pcx::encode(&logo),
        b"\x02IBPBAD\rnot a picture\x02\x02LD11H12\r\n1Y1100000100010SEAL\r\n121100000100010No 09\r\n+0110\n",
        b"1E2203000500010\x02SA\r13110000O\r1W1d4400000500050figs\rT7C1X1100000100010L100010|Q0002E",
        b"\x02U01No 5\r\x02E0003\x02G\x02L\rD11\r131100000100010FIG\rsBTAG\r\x02LrTAG\rE\x1a",
    ]
    .concat();
    for length in (0..job.len()).rev().step_by(7) {
        let whole = read(&job[..length], length);
        for piece in [1, 2, 5] {
            assert_eq!(read(&job[..length], piece), whole, "{length} bytes in pieces of {piece}");
        }
    }
    assert_eq!(read(&job, 1).0.iter().filter(|step| matches!(step, Step::Print(..))).count(), 3);
}
