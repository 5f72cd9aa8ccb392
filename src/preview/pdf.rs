//! Labels as the pages of a PDF file.
//!
//! `pdf_writer::Pdf` holds a whole file in memory. Here each object is written as soon as it is made, which leaves
//! the cross-reference table to us.

use std::io::{self, BufWriter, Write};

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::{Chunk, Content, Filter, Name, Rect, Ref};

use super::Page;

/// The comment of high bytes tells programs that move the file that it is not text.
const FILE_HEADER: &[u8] = b"%PDF-1.6\n%\x80\x80\x80\x80\n";
const CATALOG: Ref = Ref::new(1);
const PAGE_TREE: Ref = Ref::new(2);
const IMAGE_NAME: Name = Name(b"Label");
const POINTS_PER_INCH: f64 = 72.0;
/// Some viewers crop a page that has more units along a side.
const LONGEST_SIDE: f64 = 14400.0;
/// The cross-reference table has ten digits for an offset.
const LAST_OFFSET: u64 = 9_999_999_999;
const FASTEST_COMPRESSION: u8 = 1;

/// A PDF file that is being written. It keeps only a few numbers for each page.
pub struct Document<W: Write> {
    out: W,
    written: u64,
    /// Where each object starts, from object 1 on.
    offsets: Vec<u64>,
    pages: Vec<Ref>,
}

/// A page that is compressed, which any thread can do.
pub struct Sheet {
    columns: u32,
    rows: u32,
    dots_per_inch: (f64, f64),
    compressed: Vec<u8>,
}

impl Sheet {
    pub fn of(page: &Page) -> Sheet {
        let (columns, rows) = (page.bitmap.width().max(1), page.bitmap.height().max(1));
        let dots = match page.bitmap.bytes() {
            // An image cannot be empty, so a side of 0 dots has become one white dot.
            [] => &vec![0; columns.div_ceil(8) as usize * rows as usize],
            dots => dots,
        };
        Sheet {
            columns,
            rows,
            dots_per_inch: page.dots_per_inch,
            compressed: compress_to_vec_zlib(dots, FASTEST_COMPRESSION),
        }
    }
}

impl<W: Write> Document<W> {
    /// Starts a file, of which nothing is written yet.
    pub fn new(out: W) -> Self {
        // The catalog and the page tree have the first numbers but come last.
        Document { out, written: 0, offsets: vec![0; 2], pages: Vec::new() }
    }

    /// Writes a label as a page of its true size.
    pub fn add(&mut self, page: &Sheet) -> io::Result<()> {
        let (image_id, content_id, page_id) = (self.next_id()?, self.next_id()?, self.next_id()?);
        let Sheet { columns, rows, ref compressed, .. } = *page;
        let (across, down) = page.dots_per_inch;
        let (width, height) = (f64::from(columns) / across * POINTS_PER_INCH, f64::from(rows) / down * POINTS_PER_INCH);
        let points_per_unit = (width.max(height) / LONGEST_SIDE).ceil().max(1.0);
        let (width, height) = ((width / points_per_unit) as f32, (height / points_per_unit) as f32);

        self.write_object(image_id, |chunk| {
            let mut image = chunk.image_xobject(image_id, compressed);
            image.filter(Filter::FlateDecode);
            // In PDF grey, 1 is white unless the range is reversed.
            image.width(columns as i32).height(rows as i32).bits_per_component(1).decode([1.0, 0.0]);
            image.color_space().device_gray();
        })?;
        self.write_object(content_id, |chunk| {
            let mut content = Content::new();
            content.transform([width, 0.0, 0.0, height, 0.0, 0.0]).x_object(IMAGE_NAME);
            chunk.stream(content_id, &content.finish());
        })?;
        self.write_object(page_id, |chunk| {
            let mut sheet = chunk.page(page_id);
            sheet.parent(PAGE_TREE).media_box(Rect::new(0.0, 0.0, width, height)).contents(content_id);
            if points_per_unit > 1.0 {
                sheet.user_unit(points_per_unit as f32);
            }
            sheet.resources().x_objects().pair(IMAGE_NAME, image_id);
        })?;
        self.pages.push(page_id);
        Ok(())
    }

    /// Completes the file and hands back the output. Most viewers refuse a file that has no pages.
    pub fn finish(mut self) -> io::Result<W> {
        let pages = std::mem::take(&mut self.pages);
        self.write_object(PAGE_TREE, |chunk| {
            chunk.pages(PAGE_TREE).count(pages.len() as i32).kids(pages);
        })?;
        self.write_object(CATALOG, |chunk| {
            chunk.indirect(CATALOG).start::<pdf_writer::writers::Catalog>().pages(PAGE_TREE);
        })?;
        self.write_cross_references()?;
        Ok(self.out)
    }

    fn next_id(&mut self) -> io::Result<Ref> {
        self.offsets.push(0);
        i32::try_from(self.offsets.len()).map(Ref::new).map_err(|_| too_long())
    }

    fn write_object(&mut self, id: Ref, describe: impl FnOnce(&mut Chunk)) -> io::Result<()> {
        if self.written == 0 {
            self.write_counted(FILE_HEADER)?;
        }
        if self.written > LAST_OFFSET {
            return Err(too_long());
        }
        if let Some(offset) = self.offsets.get_mut(id.get() as usize - 1) {
            *offset = self.written;
        }
        let mut chunk = Chunk::new();
        describe(&mut chunk);
        self.write_counted(chunk.as_bytes())
    }

    fn write_counted(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.written += bytes.len() as u64;
        self.out.write_all(bytes)
    }

    fn write_cross_references(&mut self) -> io::Result<()> {
        let mut out = BufWriter::new(&mut self.out);
        let size = self.offsets.len() + 1;
        // Every entry takes exactly 20 bytes, hence the space before the line break.
        writeln!(out, "xref\n0 {size}\n0000000000 65535 f ")?;
        for offset in &self.offsets {
            writeln!(out, "{offset:010} 00000 n ")?;
        }
        writeln!(out, "trailer\n<< /Size {size} /Root {} 0 R >>", CATALOG.get())?;
        writeln!(out, "startxref\n{}\n%%EOF", self.written)?;
        out.flush()
    }
}

fn too_long() -> io::Error {
    io::Error::new(io::ErrorKind::FileTooLarge, "there are too many labels for one PDF file")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bitmap::{Bitmap, Paint};

    fn page(width: u32, height: u32) -> Page {
        let mut bitmap = Bitmap::new(width, height).unwrap();
        bitmap.fill(1, 1, 5, 5, Paint::Over);
        Page { bitmap, dots_per_inch: (200.0, 100.0) }
    }

    fn file_of(pages: &[Page]) -> Vec<u8> {
        let mut document = Document::new(Vec::new());
        pages.iter().for_each(|page| document.add(&Sheet::of(page)).unwrap());
        document.finish().unwrap()
    }

    /// The file with each byte still at its offset.
    fn as_text(file: &[u8]) -> String {
        file.iter().map(|&byte| if byte.is_ascii() { char::from(byte) } else { '?' }).collect()
    }

    #[test]
    fn the_table_points_at_every_object() {
        let text = as_text(&file_of(&[page(400, 100), page(0, 0)]));
        let table: usize = text.lines().nth_back(1).unwrap().parse().unwrap();
        let entries = text.split_at(table).1.strip_prefix("xref\n0 9\n").unwrap();
        for (number, entry) in entries.lines().enumerate().take(9).skip(1) {
            let offset = entry.strip_suffix(" 00000 n ").unwrap().parse().unwrap();
            assert!(text.split_at(offset).1.starts_with(&format!("{number} 0 obj")));
        }
        assert!(text.starts_with("%PDF-") && text.contains("/Count 2"));
    }

    #[test]
    fn a_page_has_the_size_and_the_dots_of_its_label() {
        let file = file_of(&[page(400, 100)]);
        let text = as_text(&file);
        assert!(text.contains("/MediaBox [0 0 144 72]") && !text.contains("/UserUnit"));
        let image = &file[text.find("stream\n").unwrap() + 7..text.find("\nendstream").unwrap()];
        assert_eq!(miniz_oxide::inflate::decompress_to_vec_zlib(image).unwrap(), page(400, 100).bitmap.bytes());
    }

    #[test]
    fn a_very_long_label_takes_larger_units() {
        let text = as_text(&file_of(&[page(200, 30000)]));
        assert!(text.contains("/MediaBox [0 0 36 10800]") && text.contains("/UserUnit 2"));
    }

    #[test]
    fn pages_leave_before_the_file_is_finished() {
        let mut out = Vec::new();
        Document::new(&mut out).add(&Sheet::of(&page(8, 8))).unwrap();
        assert!(as_text(&out).contains("/MediaBox"));
    }
}
