//! PDF417's settings: `F` or `T`, the security level, the aspect, the rows and the columns.

use super::{BAD_SETTINGS, Read, numbers, same_symbol};
use crate::symbology::{self, Code, Options, Pattern, Symbology};

const CODEWORD: usize = 17;
const MOST_COLUMNS: u16 = 30;
/// The commonest first.
const LEVELS: [u8; 6] = [2, 3, 4, 5, 1, 0];

/// The modules in a row beside its data columns.
fn frame(options: &Options) -> usize {
    if options.truncated { 35 } else { 69 }
}

/// The columns and rows of the symbol.
fn shape(options: Options, data: &str) -> Option<(u16, u16)> {
    let symbol = symbology::encode(&Code { options, ..Code::new(Symbology::Pdf417) }, data).ok()?;
    let Pattern::Matrix(grid) = symbol.pattern else { return None };
    let columns = grid.width.checked_sub(frame(&options))? / CODEWORD;
    Some((columns.try_into().ok()?, grid.height.try_into().ok()?))
}

pub fn read(spelt: &str, slenderness: f64) -> Read {
    let rest = spelt.strip_prefix(['F', 'T']).ok_or(BAD_SETTINGS)?;
    let ([level, high, wide, rows, columns], data) = numbers(rest, [1, 1, 1, 2, 2])?;
    let mut options = Options {
        truncated: spelt.starts_with('T'),
        level: u8::try_from(level).ok(),
        rows: (rows > 0).then(|| rows.clamp(3, 90)),
        columns: (columns > 0).then(|| columns.min(MOST_COLUMNS)),
        ..Options::default()
    };
    if let (0, 0, Some((columns, rows))) = (rows, columns, shape(options, data)) {
        let aspect = if high == 0 || wide == 0 { 0.5 } else { f64::from(high) / f64::from(wide) };
        let rows_at = |tried: u16| (columns * rows).div_ceil(tried).max(3);
        let error = |tried: &u16| {
            let width = (frame(&options) + CODEWORD * usize::from(*tried)) as f64;
            (f64::from(rows_at(*tried)) * slenderness / width / aspect).ln().abs()
        };
        let fitting = (1..=MOST_COLUMNS).filter(|&tried| rows_at(tried) <= 90 && rows_at(tried) * tried <= 928);
        options.columns = fitting.min_by(|one, other| error(one).total_cmp(&error(other)));
    }
    Ok((options, data.to_owned()))
}

/// The level and the columns are always stated, since the printer would choose its own.
pub fn settings(code: &Code, data: &str) -> String {
    let columns = shape(code.options, data).map(|(columns, _)| columns).or(code.options.columns);
    let is_same = |&level: &u8| same_symbol(code, Options { level: Some(level), columns, ..code.options }, data);
    let level = code.options.level.or_else(|| LEVELS.into_iter().find(is_same)).unwrap_or(2);
    let form = if code.options.truncated { 'T' } else { 'F' };
    format!("{form}{level}00{:02}{:02}", code.options.rows.unwrap_or(0), columns.unwrap_or(0))
}
