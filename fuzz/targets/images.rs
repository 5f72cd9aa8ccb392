//! The image decoders, each reached as a host reaches it: by a download.

#![no_main]

use labelconv_fuzz::{labels, options};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let size = file.len();
    let (dialect, command) = match file {
        [0x0A, ..] => ("tspl", format!("DOWNLOAD \"A.PCX\",{size},")),
        [b'B', ..] => ("tspl", format!("DOWNLOAD \"A.BMP\",{size},")),
        [0x89, ..] => ("zpl", format!("~DYR:A,B,P,{size},0,")),
        // Hex with run lengths, B64 and Z64.
        _ => ("zpl", "~DGR:A.GRF,4096,32,".to_owned()),
    };
    labels(&[command.as_bytes(), file].concat(), &options(dialect.parse().expect("a dialect's name")));
});
