//! A job that arrives a byte at a time, as it may from a socket, reads as it does whole.

use super::Printer;
use crate::bitmap::{Bitmap, pcx};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::dialect::cdl::{ENCODING, Variant};
use crate::dialect::{Reader, Reading, Setup};
use crate::model::{Length, Size, Step};
use crate::source::Window;

fn read(variant: Variant, job: &[u8], piece: usize) -> (Vec<Step>, Vec<Diagnostic>) {
    let dot = Size::square(Length::dot(203));
    let mut printer = Printer::new(
        variant,
        Setup {
            dot,
            size: None,
            encoding: ENCODING,
            encoding_is_known: false,
            box_widths: None,
            dot_is_known: false,
            dialect_is_known: true,
            pins: None,
        },
    );
    let (mut steps, mut diagnostics) = (Vec::new(), Diagnostics::default());
    let mut out = Reading { steps: &mut steps, diagnostics: &mut diagnostics };
    let (mut start, mut end) = (0, 0);
    while start < job.len() {
        let window = Window { is_last: end == job.len(), ..Window::whole(&job[start..end], start as u64) };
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
    assert_same_in_pieces(Variant::Cdl, &job, 3);
}

#[test]
fn so_does_what_dpl_adds() {
    let job = [
        b"<xpml><page pitch='30.0 mm'></xpml>m\r\n\x02KcLW0400;MTT\r\x02KEY\\\x02IAFDOT\r8001F0\r0000FF02\rFFFF\r"
            .as_slice(),
        b"\x02IAAIBAR\r000100080001000100550055000800018001F0\r\x02iDT52Mine\r00000002ab%02L\rD11A30,40\r",
        b"1W1d4400000500050two\r\nlines\r\n\r\n1W1D4400000500050MM,B0003a\rb,N12\r1W1C440000100010000122000000000a\r",
        b"1911S0100100010P012P012on \x02TPQ/EF\x02 \\41\\\rT7C121100000100010a|Q00002\rE\x02UT04b\r\x02G",
    ];
    assert_same_in_pieces(Variant::Dpl, &job.concat(), 2);
    assert_same_in_pieces(Variant::Dpl, b"^D|~O0220|~L|D11|121100000100010No 1|+01|@02|Q4|E|~G", 2);
}

fn assert_same_in_pieces(variant: Variant, job: &[u8], prints: usize) {
    for length in (0..=job.len()).rev().step_by(7) {
        let whole = read(variant, &job[..length], length);
        for piece in [1, 2, 5] {
            assert_eq!(read(variant, &job[..length], piece), whole, "{length} bytes in pieces of {piece}");
        }
    }
    assert_eq!(read(variant, job, 1).0.iter().filter(|step| matches!(step, Step::Print(..))).count(), prints);
}
