use std::io::{Cursor, Write};

use proptest::prelude::*;

use super::notation::ReadableWriter;
use super::*;

const STX_LINES: Conventions =
    Conventions { controls: b"\x01\x02", line_end: b"\r", encoding: Encoding::CP850, printable: None };
const ESC_LINES: Conventions =
    Conventions { controls: b"\x1b", line_end: b"\r\n", encoding: Encoding::CP1252, printable: None };

fn printer_bytes(file: &[u8], conventions: Conventions) -> Vec<u8> {
    let mut input = Cursor::new(file);
    let mut stream = Stream::new(&mut input, Form::of(file, conventions), 0).unwrap();
    while !stream.window().is_last {
        stream.refill().unwrap();
    }
    stream.window().bytes.to_vec()
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn unicode_files_become_the_printers_code_page() {
    let want = b"\x02L\r1911caf\x82\r";
    assert_eq!(printer_bytes("\u{feff}\x02L\r1911café\r".as_bytes(), STX_LINES), want);
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(printer_bytes(&utf16("\u{feff}\x02L\r1911café\r", unit), STX_LINES), want);
        assert_eq!(printer_bytes(&utf16("\x02L\r1911café\r", unit), STX_LINES), want);
        assert_eq!(printer_bytes(&utf16("\u{feff}<STX>L\r\n1911café\r\n", unit), STX_LINES), want);
    }
}

#[test]
fn a_line_break_is_the_terminator_unless_one_is_spelt() {
    assert_eq!(printer_bytes(b"<STX>L\nD11<CR>\r\nE<CR><LF>\n", STX_LINES), b"\x02L\rD11\rE\r\n");
    assert_eq!(printer_bytes(b"<Esc>0K\n", ESC_LINES), b"\x1b0K\r\n");
}

#[test]
fn a_spelling_is_text_where_the_raw_byte_is_present() {
    assert_eq!(printer_bytes(b"\x02L\r<STX>\n", STX_LINES), b"\x02L\r<STX>\n");
}

#[test]
fn spans_are_located_in_the_file_as_saved() {
    let file = "<STX>L\r\n19é<STX>SA\r\n".as_bytes();
    let found = locate(&mut Cursor::new(file), Form::of(file, STX_LINES), "f", 0, &[Span::new(6, 9)]).unwrap();
    assert_eq!((found[0].line, found[0].column, found[0].bytes.clone()), (2, 4, 12..19));
    assert_eq!(found[0].excerpt.get(found[0].marked.clone()), Some("<STX>SA"));
}

#[test]
fn every_kind_of_line_end_counts_once() {
    let file = b"\x02a\rb\nc\r\nd\x02e";
    let found = locate(&mut Cursor::new(file), Form::of(file, STX_LINES), "f", 0, &[Span::new(10, 11)]).unwrap();
    assert_eq!((found[0].line, found[0].column, found[0].excerpt.as_str()), (4, 3, "d<STX>e"));
}

proptest! {
    #[test]
    fn readable_notation_reads_back_byte_for_byte(
        pieces in prop::collection::vec(prop_oneof![
            any::<u8>().prop_map(|byte| vec![byte]),
            prop::sample::select(vec![&b"\r"[..], b"\n", b"<STX>", b"<0x41>", b"<", b"\xc3\xa9"]).prop_map(<[u8]>::to_vec),
        ], 0..60),
        which in 0..3usize,
    ) {
        let conventions = [STX_LINES, ESC_LINES, Conventions { encoding: Encoding::UTF8, ..ESC_LINES }][which];
        let job = [&conventions.controls[..1], &pieces.concat()].concat();
        let mut text = Vec::new();
        let mut writer = ReadableWriter::new(&mut text, conventions);
        job.chunks(3).for_each(|chunk| writer.write_all(chunk).unwrap());
        writer.finish().unwrap();
        prop_assert!(str::from_utf8(&text).unwrap().chars().all(|c| c == '\n' || !c.is_control()));
        prop_assert_eq!(printer_bytes(&text, conventions), job);
    }
}
