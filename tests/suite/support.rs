//! Runs jobs through the public interface, and looks at the results as a ruler and a scanner would.

use labelconv::{Diagnostic, Job, Options, PrintedField, PrintedLabel, Report, Severity};
use rxing::DecodeHints;

pub const CLOCK: &str = "2026-01-15T10:00:00";

/// A job in raw bytes or readable notation, on a 100 x 60 mm label at [`CLOCK`] unless told otherwise.
#[derive(Clone, Debug)]
pub struct Sample {
    pub bytes: Vec<u8>,
    pub options: Options,
}

pub fn job(dialect: &str, bytes: impl AsRef<[u8]>) -> Sample {
    let mut options = Options::default();
    options.from = Some(dialect.parse().unwrap());
    options.size = Some("100x60mm".parse().unwrap());
    options.clock = Some(CLOCK.parse().unwrap());
    Sample { bytes: bytes.as_ref().to_vec(), options }
}

impl Sample {
    pub fn with(mut self, change: impl FnOnce(&mut Options)) -> Sample {
        change(&mut self.options);
        self
    }

    pub fn size(self, size: &str) -> Sample {
        self.with(|options| options.size = Some(size.parse().unwrap()))
    }

    pub fn at(self, clock: &str) -> Sample {
        self.with(|options| options.clock = Some(clock.parse().unwrap()))
    }

    pub fn limit(self, labels: u64) -> Sample {
        self.with(|options| options.limit = Some(labels))
    }

    pub fn job(&self) -> Job<'_> {
        Job::from_bytes("sample", &self.bytes)
    }

    pub fn labels(&self) -> Vec<PrintedLabel> {
        let mut labels = Vec::new();
        let report = labelconv::inspect(self.job(), &self.options, |label| {
            labels.push(label);
            Ok(())
        });
        assert_passed(&report.unwrap());
        labels
    }

    /// The fields of the first label.
    pub fn fields(&self) -> Vec<PrintedField> {
        self.clone().limit(1).labels().remove(0).fields
    }

    /// For each label, its texts and bar code data in paint order, joined by `|`.
    pub fn contents(&self) -> Vec<String> {
        let content = |field: &PrintedField| field.text.clone().or(field.data.clone());
        self.labels()
            .iter()
            .map(|label| label.fields.iter().filter_map(content).collect::<Vec<_>>().join("|"))
            .collect()
    }

    /// What reading finds, without the rules on the print.
    pub fn lint(&self) -> Report {
        let mut options = self.options.clone();
        options.limit = Some(2000);
        labelconv::inspect(self.job(), &options, |_| Ok(())).unwrap()
    }

    /// Each warning and error as its code and the bytes that it marks.
    pub fn findings(&self) -> Vec<(String, String)> {
        let marked = |found: &Diagnostic| {
            String::from_utf8_lossy(&self.bytes[found.bytes().start as usize..found.bytes().end as usize]).into_owned()
        };
        let found = self.lint().diagnostics.into_iter().filter(|found| found.severity() > Severity::Note);
        found.map(|found| (found.code().to_owned(), marked(&found))).collect()
    }

    pub fn pictures(&self) -> Vec<Picture> {
        let mut pictures = Vec::new();
        let report = labelconv::render(self.job(), &self.options, |preview| {
            let mut png = Vec::new();
            preview.write_png(&mut png)?;
            pictures.push(Picture::from_png(&png));
            Ok(())
        });
        assert_passed(&report.unwrap());
        pictures
    }

    pub fn picture(&self) -> Picture {
        self.clone().limit(1).pictures().remove(0)
    }

    /// The converted job, ready to be read in its turn, and the report. It may have been refused.
    pub fn try_convert(&self, to: &str) -> (Sample, Report) {
        let mut bytes = Vec::new();
        let report = labelconv::convert(self.job(), to.parse().unwrap(), &self.options, &mut bytes).unwrap();
        let output = job(to, bytes).with(|options| {
            (options.size, options.clock, options.limit) = (self.options.size, self.options.clock, self.options.limit);
            options.from_dpi = self.options.to_dpi;
        });
        (output, report)
    }

    pub fn convert(&self, to: &str) -> Sample {
        let (output, report) = self.try_convert(to);
        assert_passed(&report);
        output
    }

    /// The bytes as Latin-1 text, with the usual control bytes spelt out and a line break for CR, LF or CR LF.
    pub fn spelt(&self) -> String {
        let text: String = self.bytes.iter().map(|&byte| char::from(byte)).collect();
        let spellings =
            [("\r\n", "\n"), ("\r", "\n"), ("\0", "<NUL>"), ("\x01", "<SOH>"), ("\x02", "<STX>"), ("\x1b", "<ESC>")];
        spellings.iter().fold(text, |text, (raw, spelt)| text.replace(raw, spelt))
    }
}

#[track_caller]
pub fn assert_passed(report: &Report) {
    assert!(report.is_success(), "{}", messages(report));
}

pub fn messages(report: &Report) -> String {
    report.diagnostics.iter().map(|found| format!("{found}\n")).collect()
}

/// The codes of the findings that have this severity.
pub fn codes(report: &Report, severity: Severity) -> Vec<&str> {
    report.diagnostics.iter().filter(|found| found.severity() == severity).map(Diagnostic::code).collect()
}

/// Checks a field's x, y, width and height in millimetres.
#[track_caller]
pub fn assert_box(field: &PrintedField, want: [f64; 4], within: f64) {
    let got = [field.x_mm, field.y_mm, field.width_mm, field.height_mm];
    assert!(got.iter().zip(want).all(|(got, want)| (got - want).abs() <= within), "{got:?} is not {want:?}");
}

/// A preview, decoded from its PNG file.
#[derive(Clone, PartialEq)]
pub struct Picture {
    pub width: usize,
    pub height: usize,
    pub dots_per_mm: f64,
    /// 0 is black and 255 white, row by row.
    pub grey: Vec<u8>,
}

impl Picture {
    pub fn from_png(file: &[u8]) -> Picture {
        let mut decoder = png::Decoder::new(std::io::Cursor::new(file));
        decoder.set_transformations(png::Transformations::EXPAND);
        let mut reader = decoder.read_info().unwrap();
        let dots_per_mm = f64::from(reader.info().pixel_dims.unwrap().xppu) / 1000.0;
        let mut grey = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut grey).unwrap();
        Picture { width: frame.width as usize, height: frame.height as usize, dots_per_mm, grey }
    }

    pub fn is_black(&self, x: usize, y: usize) -> bool {
        self.grey[y * self.width + x] == 0
    }

    /// The share of an area (x, y, width and height in millimetres) that is black, leaving out a rim of one dot.
    pub fn inked(&self, [x, y, width, height]: [f64; 4]) -> f64 {
        let dots = |from: f64, length: f64| {
            (from * self.dots_per_mm).round() as usize + 1..((from + length) * self.dots_per_mm).round() as usize - 1
        };
        let (columns, rows) = (dots(x, width), dots(y, height));
        let black: usize = rows.clone().map(|y| columns.clone().filter(|&x| self.is_black(x, y)).count()).sum();
        black as f64 / (columns.len() * rows.len()) as f64
    }

    /// What an independent decoder reads in the area of `field`, or anywhere.
    pub fn scan(&self, field: Option<&PrintedField>) -> Option<String> {
        const MARGIN: usize = 60;
        let dots = |mm: f64| (mm * self.dots_per_mm).round().max(0.0) as usize;
        let (left, top, right, bottom) = field.map_or((0, 0, self.width, self.height), |field| {
            let (right, bottom) = (dots(field.x_mm + field.width_mm + 5.0), dots(field.y_mm + field.height_mm + 0.5));
            (dots(field.x_mm - 0.5), dots(field.y_mm - 0.5), right.min(self.width), bottom.min(self.height))
        });
        let (width, height) = (right - left + 2 * MARGIN, bottom - top + 2 * MARGIN);
        let mut padded = vec![255; width * height];
        for y in top..bottom {
            let start = (y - top + MARGIN) * width + MARGIN;
            padded[start..start + right - left].copy_from_slice(&self.grey[y * self.width..][left..right]);
        }
        let mut hints = DecodeHints { TryHarder: Some(true), ..DecodeHints::default() };
        let found = rxing::helpers::detect_in_luma_with_hints(padded, width as u32, height as u32, None, &mut hints);
        found.ok().map(|found| found.getText().to_owned())
    }
}
