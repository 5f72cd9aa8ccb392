//! Bar codes that a driver has drawn into a picture, sent to a printer with other dots.

use labelconv::{Report, Severity};

use crate::support::{Picture, Sample, assert_passed, codes, job, messages};

/// ZPL for a symbol, with `?` for its turn and `#` for its module, and what it scans as.
const BARS: [(&str, &str); 6] = [
    ("^BY#^BC?,70,Y^FDLot 47", "Lot 47"),
    ("^BY#,2.5^B3?,N,70,N^FDK9", "K9"),
    ("^BY#^BE?,90,Y^FD400638133393", "4006381333931"),
    ("^BY#,3^B2?,70,N^FD30712345", "30712345"),
    ("^BY#^BA?,70,N^FDPEAR", "PEAR"),
    ("^BY#,2^BK?,N,70,N,N,A,B^FD40156", "40156"),
];
const GRIDS: [(&str, &str); 4] = [
    ("^BQ?,2,#^FDMA,crate 12 of 40", "crate 12 of 40"),
    ("^BX?,#,200^FDcrate 12 of 40", "crate 12 of 40"),
    ("^BO?,#^FDcrate 12 of 40", "crate 12 of 40"),
    ("^BY#^B7?,9,1,1^FDcrate 12", "crate 12"),
];

/// What these fields print on so many dots.
fn drawn(fields: &str, width: u32, height: u32) -> Picture {
    job("zpl", format!("^XA{fields}^XZ")).size(&format!("{}x{}mm", width / 8, height / 8)).picture()
}

fn from_dots(width: usize, height: usize, is_black: impl Fn(usize, usize) -> bool) -> Picture {
    let grey = (0..width * height).map(|at| if is_black(at % width, at / width) { 0 } else { 255 }).collect();
    Picture { width, height, dots_per_mm: 8.0, grey }
}

/// The size in bytes, the bytes in a row, and the dots in hexadecimal.
fn graphic(picture: &Picture) -> String {
    let byte = |dots: &[u8]| (0..).zip(dots).fold(0u8, |byte, (bit, &grey)| byte | u8::from(grey == 0) << (7 - bit));
    let rows = picture.grey.chunks(picture.width);
    let hex: String = rows.flat_map(|row| row.chunks(8)).map(|dots| format!("{:02X}", byte(dots))).collect();
    format!("{},{},{hex}", hex.len() / 2, picture.width.div_ceil(8))
}

fn placed(picture: &Picture) -> String {
    let graphic = graphic(picture);
    format!("^GFA,{},{graphic}^FS", graphic.split(',').next().unwrap())
}

/// On a label of so many of the source's dots.
fn convert(source: &str, [width, height]: [usize; 2], [from, to]: [u32; 2]) -> (Sample, Report) {
    let mm = |dots: usize| dots as f64 * 25.4 / f64::from(from);
    let dpi = |dots: u32| Some(dots.to_string().parse().unwrap());
    let sample = job("zpl", source).size(&format!("{:.2}x{:.2}mm", mm(width), mm(height)));
    let (output, report) =
        sample.with(|options| (options.from_dpi, options.to_dpi) = (dpi(from), dpi(to))).try_convert("zpl");
    assert_passed(&report);
    (output, report)
}

fn as_whole_label(picture: &Picture, dpi: [u32; 2]) -> (Picture, String) {
    let (output, report) = convert(&format!("^XA^FO0,0{}^XZ", placed(picture)), [picture.width, picture.height], dpi);
    (output.picture(), messages(&report))
}

/// The distinct lengths of the bars and inner spaces in a row.
fn lengths(picture: &Picture, y: usize) -> Vec<usize> {
    let runs: Vec<_> = picture.grey[y * picture.width..][..picture.width].chunk_by(|a, b| a == b).collect();
    let mut lengths: Vec<_> = runs[1..runs.len() - 1].iter().map(|run| run.len()).collect();
    lengths.sort_unstable();
    lengths.dedup();
    lengths
}

fn assert_all_scan(symbols: &[(&str, &str)], cases: [(u32, [u32; 2]); 4]) {
    for (index, (symbol, data)) in symbols.iter().enumerate() {
        for ((module, dpi), turn) in cases.into_iter().zip(["N", "R", "I", "B"].into_iter().cycle().skip(index)) {
            let symbol = symbol.replace('?', turn).replace('#', &module.to_string());
            let (long, short) = (module * 152, 104 + module * 32);
            let (width, height) = if "NI".contains(turn) { (long, short) } else { (short, long) };
            let fields = format!("^FO0,0^GB{width},{height},2^FS^FO56,56{symbol}^FS");
            let (printed, said) = as_whole_label(&drawn(&fields, width, height), dpi);
            assert_eq!(said.matches("is drawn afresh in whole").count(), 1, "{symbol} {dpi:?}: {said}");
            // The decoder looks for a Data Matrix or an Aztec code in the middle, so the frame and the blank go.
            let inked = |x: usize, y: usize| printed.is_black(x, y);
            let (columns, rows) = (5..printed.width - 5, 5..printed.height - 5);
            let xs: Vec<_> = columns.clone().filter(|&x| rows.clone().any(|y| inked(x, y))).collect();
            let ys: Vec<_> = rows.filter(|&y| columns.clone().any(|x| inked(x, y))).collect();
            let (across, down) = (xs[xs.len() - 1] + 1 - xs[0], ys[ys.len() - 1] + 1 - ys[0]);
            let alone = from_dots(across, down, |x, y| inked(xs[0] + x, ys[0] + y));
            assert_eq!(alone.scan(None).as_deref(), Some(*data), "{symbol} {dpi:?}");
        }
    }
}

#[test]
fn bar_codes_scan_at_every_turn_and_resolution() {
    assert_all_scan(&BARS, [(2, [300, 203]), (3, [360, 203]), (5, [600, 203]), (2, [203, 300])]);
}

#[test]
fn grids_scan_at_every_turn_and_resolution() {
    assert_all_scan(&GRIDS, [(4, [300, 203]), (3, [360, 203]), (5, [600, 203]), (3, [203, 300])]);
}

#[test]
fn the_nearest_module_is_taken_if_its_quiet_zone_fits_and_else_the_next_narrower() {
    let symbol = "^FO40,10^BY3^BCN,60,N^FDLot 47^FS";
    let (roomy, said) = as_whole_label(&drawn(symbol, 480, 80), [360, 203]);
    assert_eq!(lengths(&roomy, 20), [2, 4, 6, 8]);
    assert!(
        said.contains("a bar code in this image is drawn afresh in whole ZPL dots, at 118 % of its width"),
        "{said}"
    );
    let (tight, said) = as_whole_label(&drawn(symbol, 384, 80), [360, 203]);
    assert_eq!(lengths(&tight, 20), [1, 2, 3, 4]);
    assert!(said.contains("at 59 % of its width"), "{said}");
}

#[test]
fn a_symbol_grows_out_of_its_picture_but_not_into_a_neighbour() {
    let picture = placed(&drawn("^FO0,0^BY3^BCN,64,N^FDLot 47^FS", 304, 64));
    let width = |neighbour: &str| {
        let (output, _) = convert(&format!("^XA^FO40,10{picture}{neighbour}^XZ"), [600, 90], [360, 203]);
        assert_eq!(output.picture().scan(None).as_deref(), Some("Lot 47"));
        lengths(&output.picture(), 20)[0]
    };
    assert_eq!([width(""), width("^FO390,0^GB9,90,9^FS")], [2, 1]);
}

#[test]
fn a_stored_picture_keeps_its_name_and_a_near_width_is_only_noted() {
    let logo = graphic(&drawn("^FO30,10^BY2^BCN,60,N^FDLot 47^FS", 280, 80));
    let (output, report) = convert(&format!("~DGR:PAGE.GRF,{logo}^XA^FO0,0^XGR:PAGE.GRF^FS^XZ"), [280, 80], [203, 300]);
    assert!(output.spelt().contains("^XGR:PAGE.GRF") && output.spelt().matches("~DG").count() == 1);
    assert_eq!(lengths(&output.picture(), 50), [3, 6, 9, 12]);
    assert!(codes(&report, Severity::Warning).is_empty() && messages(&report).contains("is drawn afresh in whole"));
}

#[test]
fn symbols_that_the_driver_rounded_and_fattened_are_made_even() {
    for (symbol, data, width, height) in
        [("^BY1^BCN,30,N^FDLot 47", "Lot 47", 136, 56), ("^BXN,1,200^FDLot 47", "Lot 47", 40, 40)]
    {
        let cells = drawn(&format!("^FO14,14{symbol}^FS"), width, height);
        let touches = |x: usize, y: usize| cells.is_black(x * 10 / 47, y * 10 / 47);
        let rounded = from_dots(cells.width * 46 / 10, cells.height * 46 / 10, |x, y| {
            touches(x, y) || touches(x + 1, y) || touches(x, y + 1) || touches(x + 1, y + 1)
        });
        let (printed, said) = as_whole_label(&rounded, [300, 203]);
        assert!(lengths(&printed, 64).iter().all(|length| length % 3 == 0), "{symbol}: {said}");
        assert_eq!(printed.scan(None).as_deref(), Some(data));
    }
}

#[test]
fn guard_bars_and_an_add_on_move_with_their_symbol() {
    let fields = "^FO60,10^BY3^BEN,120,Y^FD400638133393^FS^FO372,40^BSN,90,N^FD51299^FS";
    let (printed, said) = as_whole_label(&drawn(fields, 720, 176), [360, 203]);
    assert_eq!(said.matches("is drawn afresh").count(), 1, "{said}");
    assert_eq!(lengths(&printed, 50), [2, 4, 6, 8, 18]);
    let first_bar = |y| (0..printed.width).find(|&x| printed.is_black(x, y));
    assert_eq!(first_bar(10), first_bar(50));
}

#[test]
fn a_symbol_with_no_room_at_one_dot_a_module_is_reported() {
    let (_, said) = as_whole_label(&drawn("^FO20,4^BY2^BCN,60,N^FDLot 47^FS", 240, 72), [600, 203]);
    assert!(said.contains("has no room to be drawn in whole ZPL dots, and may not scan"), "{said}");
}

#[test]
fn tables_text_and_photographs_are_only_resampled() {
    let rules = [0, 12, 21, 45, 54, 60, 84, 96, 105, 129, 141, 150].iter().zip([3, 3, 6].iter().cycle());
    let table: String = rules.map(|(x, width)| format!("^FO{},10^GB{width},200,{width}^FS", x * 2 + 20)).collect();
    let lines = (0..).zip(["A0N,90,30", "AAN,27,15", "ADN,36,10", "ABN,44,7", "A0N,30,30"]);
    let text: String =
        lines.map(|(y, font)| format!("^FO8,{}^{font}^FDHILL IllI1l|!| MUHLI 1010^FS", y * 48)).collect();
    let shade = |x: usize, y: usize| (x / 3 + y / 5) % 64;
    let ordered = |x: usize, y: usize| {
        shade(x, y) / 4 > [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5][y % 4 * 4 + x % 4]
    };
    let pictures = [
        drawn(&table, 400, 240),
        drawn(&text, 400, 240),
        from_dots(400, 240, ordered),
        from_dots(400, 240, |x, y| ordered(x / 3, y / 3)),
        from_dots(400, 240, |x, y| (x * x * 31 + y * y * 17 + x * y * 7) % 61 < shade(x, y)),
        from_dots(400, 240, |x, y| (x / 4 + y / 4) % 2 == 0),
        from_dots(400, 240, |x, _| x % 9 < 3),
    ];
    for (index, picture) in pictures.iter().enumerate() {
        let (_, said) = as_whole_label(picture, [300, 203]);
        assert!(said.contains("any bar code in it") && !said.contains("code in this image"), "{index}: {said}");
    }
}
