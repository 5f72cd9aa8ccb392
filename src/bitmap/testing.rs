//! Pictures for tests, built a dot at a time so that they do not depend on the fast paths.

use proptest::collection::vec;
use proptest::prelude::*;

use super::Bitmap;

pub fn drawn(width: u32, height: u32, is_black: impl Fn(i64, i64) -> bool) -> Bitmap {
    let mut bitmap = Bitmap::new(width, height).unwrap();
    dots(width, height).for_each(|(x, y)| bitmap.set(x, y, is_black(x, y)));
    bitmap
}

pub fn dots(width: u32, height: u32) -> impl Iterator<Item = (i64, i64)> {
    (0..i64::from(height)).flat_map(move |y| (0..i64::from(width)).map(move |x| (x, y)))
}

/// From blank to solid, with sides from 0 to several bytes.
pub fn pictures() -> impl Strategy<Value = Bitmap> {
    let density = prop::sample::select(vec![0, 1, 8, 128, 250, 256]);
    (0..40u32, 0..20u32, density, vec(any::<u8>(), 800)).prop_map(|(width, height, density, noise)| {
        drawn(width, height, |x, y| i32::from(noise[(y * 40 + x) as usize]) < density)
    })
}

/// The file with a few bytes overwritten, and perhaps without its end.
pub fn damaged(file: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![Just(0), Just(0xFF), 0..33u8, any::<u8>()];
    (vec((0..file.len().min(140), byte), 0..6), 0..file.len() * 3).prop_map(move |(changes, length)| {
        let mut file = file.clone();
        changes.into_iter().for_each(|(index, byte)| file[index] = byte);
        file.truncate(length);
        file
    })
}
