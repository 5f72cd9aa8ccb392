//! ESC/P. In these jobs `~` stands for ESC, and `{1 2}` for bytes of those decimal values.

mod bad_input;
mod characters;
mod graphics;
mod layout;
mod pins;
mod styles;
mod writer;

use crate::support::{Sample, job};

fn bytes(text: &str) -> Vec<u8> {
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => piece.replace('~', "\x1b").into_bytes(),
        _ => piece.split(' ').map(|byte| byte.parse().unwrap()).collect(),
    };
    text.split(['{', '}']).enumerate().flat_map(piece).collect()
}

/// On a form of 4 by 3 inches, with the pins left to the job.
fn escp(text: &str) -> Sample {
    job("escp", bytes(text)).size("4x3in")
}

fn with_pins(pins: u8, text: &str) -> Sample {
    escp(text).with(|options| options.pins = pins.to_string().parse().ok())
}

/// The x, y, width and height of each field of the first form, in 360ths of an inch.
fn boxes(sample: &Sample) -> Vec<[i32; 4]> {
    let units = |mm: f64| (mm * 360.0 / 25.4).round() as i32;
    sample.fields().iter().map(|field| [field.x_mm, field.y_mm, field.width_mm, field.height_mm].map(units)).collect()
}

fn places(sample: &Sample) -> Vec<(i32, i32)> {
    boxes(sample).into_iter().map(|[x, y, ..]| (x, y)).collect()
}

/// The black dots of the first form at a resolution, row by row.
fn dots(sample: &Sample, dpi: &str) -> Vec<(usize, usize)> {
    let picture = sample.clone().with(|options| options.from_dpi = dpi.parse().ok()).picture();
    let all = (0..picture.height).flat_map(|y| (0..picture.width).map(move |x| (x, y)));
    all.filter(|&(x, y)| picture.is_black(x, y)).collect()
}

fn warnings(sample: &Sample) -> Vec<String> {
    sample.findings().into_iter().map(|(code, _)| code).collect()
}
