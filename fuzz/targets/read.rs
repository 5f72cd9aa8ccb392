//! The reader of `$DIALECT`, with the linter and the renderer behind it.

#![no_main]

use std::sync::LazyLock;

use labelconv::Options;
use labelconv_fuzz::{job, labels, options};

static OPTIONS: LazyLock<Options> =
    LazyLock::new(|| options(std::env::var("DIALECT").expect("set DIALECT").parse().expect("a dialect's name")));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Linting and drawing are slower than reading, so each gets a share of the inputs.
    match bytes.len() % 8 {
        0 | 4 => drop(labelconv::lint(job(bytes), &OPTIONS).expect("bytes in memory can be read")),
        1 => drop(labelconv::render(job(bytes), &OPTIONS, |_| Ok(())).expect("bytes in memory can be read")),
        _ => drop(labels(bytes, &OPTIONS)),
    }
});
