//! Generates the parsers and copies the stand-in fonts to where `include_bytes!` finds them.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

/// The faces that are built in: family, position among the family's four styles, file name.
const FACES: [(&str, usize, &str); 6] = [
    ("Liberation Sans", 0, "sans.ttf"),
    ("Liberation Sans", 1, "sans-bold.ttf"),
    ("Liberation Serif", 0, "serif.ttf"),
    ("Liberation Serif", 1, "serif-bold.ttf"),
    ("Liberation Mono", 0, "mono.ttf"),
    ("Liberation Mono", 1, "mono-bold.ttf"),
];

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    let fonts = oxml_layout::bundled_fonts::bundled_font_data();
    for (family, style, file) in FACES {
        let (_, data) = fonts.iter().filter(|(name, _)| *name == family).nth(style).ok_or(file)?;
        fs::write(out_dir.join(file), data)?;
    }
    if links_with_shared_glibc() {
        // Relocating the program's tables would be a sixth of the time for one label.
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
    println!("cargo::rerun-if-changed=grammar");
    lalrpop::Configuration::new().set_in_dir("grammar").set_out_dir(&out_dir).emit_rerun_directives(true).process()
}

fn links_with_shared_glibc() -> bool {
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    target("OS") == "linux" && target("ENV") == "gnu" && !target("FEATURE").contains("crt-static")
}
