//! The spool as stored data.

use std::fs;
use std::path::Path;

use super::{Printer, Site, label, labels, texts};

#[test]
fn a_full_spool_holds_hosts_back_and_loses_nothing() {
    let printer = Printer::off("zpl");
    let site = Site::new("cdl", &printer, "--max-spool-size 2K");
    let server = site.start();
    let host = server.connect().write(labels(0..200));
    server.logged("the spool is full");
    assert_eq!(server.send("\x01A"), b"YNNYYNNN\r");
    assert!(site.bytes_in("spool/queue") < 2048 + 100);
    printer.switch_on();
    host.close().unwrap();
    server.logged("labels sent");
    assert_eq!(printer.printed_after(200), texts(0..200));
    super::wait_for("it to be ready", || (server.send("\x01A") == b"NNNNNNNN\r").then_some(()));
    assert!(site.bytes_in("spool/queue") < 2048);
}

#[test]
fn refused_labels_cannot_fill_the_disk() {
    let site = Site::with("--from cdl --to zpl --out out --max-spool-size 32K");
    let server = site.start();
    server.send((0..20).map(|number| format!("\x02L\rrNONE{number}\rE")).collect::<String>());
    server.logged("20 refused");
    let kept = site.files("spool/refused");
    assert_eq!(kept.len(), 6);
    assert!(fs::read_to_string(&kept[4]).unwrap().contains("NONE19"));
}

#[test]
fn one_process_at_a_time_uses_it() {
    let site = Site::with("--from cdl --to zpl --out out");
    let server = site.start();
    assert!(site.refusal().contains("another process"));
    drop(server);
    site.start();
}

#[test]
fn another_dialect_a_later_version_and_a_foreign_folder_are_refused() {
    let mut site = Site::with("--from cdl --to zpl --out out");
    site.start().stop();
    site.change("cdl", "alfa");
    assert!(site.refusal().contains("holds cdl, not alfa"));
    fs::write(site.path("spool/format"), "labelconv spool 2\nalfa\n").unwrap();
    assert!(site.refusal().contains("has version 2"));
    fs::remove_file(site.path("spool/format")).unwrap();
    assert!(site.refusal().contains("not a spool"));
}

#[test]
fn damage_is_reported_and_nothing_after_it_is_thrown_away() {
    let printer = Printer::off("zpl");
    let site = Site::new("cdl", &printer, "");
    site.start().send(labels(0..3));
    let file = &site.files("spool/queue")[0];
    let mut bytes = fs::read(file).unwrap();
    bytes[20] ^= 1;
    fs::write(file, &bytes).unwrap();
    assert!(site.refusal().contains("queue/00000000000000000000: this file of the spool is damaged"));
    assert_eq!(fs::read(file).unwrap(), bytes);
}

/// These spools were written by release 0.1.0 and must never be written again. In each, a counter has printed 60
/// labels from 1001, which have been compacted, and two more labels wait.
#[test]
fn spools_of_version_1_open() {
    for (from, next) in [
        ("cdl", "\x02G"),
        ("fgl", "<RC10,10><PC><p>"),
        ("alfa", "\x1bT00100010\x01A\x04\x04\x0c\x1bfu"),
        ("thermocode", "\x1b0GP\r\n"),
    ] {
        let printer = Printer::on("zpl");
        let site = Site::new(from, &printer, "");
        let kept = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/suite/serve/version-1").join(from);
        for entry in walkdir::WalkDir::new(&kept).into_iter().map(Result::unwrap) {
            let copy = site.path("spool").join(entry.path().strip_prefix(&kept).unwrap());
            if entry.path().is_dir() { fs::create_dir_all(copy) } else { fs::copy(entry.path(), copy).map(drop) }
                .unwrap();
        }
        let server = site.start();
        server.send(next);
        server.logged("job 3");
        let numbers: Vec<u32> = printer.printed().iter().map(|text| text.parse().unwrap()).collect();
        assert_eq!(numbers, [1061, 1062, 1063], "{from}");
    }
}

#[test]
fn a_record_is_laid_out_as_documented() {
    let site = Site::with("--from cdl --to zpl --out out");
    site.start().send(label("x"));
    let bytes = fs::read(site.path("spool/queue/00000000000000000000")).unwrap();
    let body = [b"B", &[0; 8][..], &[25, 0, 0, 0], label("x").as_bytes()].concat();
    let sum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&body).to_le_bytes();
    assert!(
        bytes.starts_with(&[&body, &sum[..], b"E", &[42, 0, 0, 0, 0, 0, 0, 0]].concat()),
        "{}",
        bytes.escape_ascii()
    );
    assert_eq!(fs::read_to_string(site.path("spool/format")).unwrap(), "labelconv spool 1\ncdl\n");
}
