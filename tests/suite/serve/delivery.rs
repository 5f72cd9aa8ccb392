//! From the queue to the new printer.

use std::fs;

use super::printer::Manner::{DropAfter, Linger, Print};
use super::{Printer, Site, label, labels, texts, wait_for};
use crate::support::{Picture, job};

const SECONDS: &str =
    "\x1b0FA\r\n\x1b0ENow 36\r\n\x1b0TArial     0010010016001\0Now\0\r\n\x1b0Q000003\r\n\x1b0K\r\n\x1b0SA\r\n";

#[test]
fn jobs_wait_while_the_printer_is_off_and_then_arrive_in_order() {
    let printer = Printer::off("zpl");
    let site = Site::new("cdl", &printer, "");
    let server = site.start();
    (0..3).for_each(|job| drop(server.send(labels(job * 2..job * 2 + 2))));
    server.logged("cannot send to");
    printer.switch_on();
    server.logged("job 3 from 127.0.0.1:");
    assert_eq!(printer.printed(), texts(0..6));
    assert_eq!(server.lines(": 2 labels sent").len(), 3);
    assert_eq!((server.lines("cannot send to").len(), server.lines("takes labels again").len()), (1, 1));
    assert!(server.stop().ends_with("stopped, with 0 labels waiting"));
}

#[test]
fn a_label_that_the_printer_drops_is_sent_again_and_no_other() {
    let printer = Printer::on("zpl");
    printer.will(&[Print, DropAfter(20), DropAfter(0), Print, Print, DropAfter(1)]);
    let site = Site::new("cdl", &printer, "");
    let server = site.start();
    server.send(labels(0..6));
    server.logged("6 labels sent");
    assert_eq!(printer.printed(), texts(0..6));
}

#[test]
fn an_unrolled_run_goes_on_where_it_was_dropped() {
    let printer = Printer::on("escp");
    printer.will(&[Print, Print, DropAfter(3)]);
    let site = Site::new("cdl", &printer, "");
    let server = site.start();
    server.send("\x02L\rD11\r12110000100002011\r+01\rQ0005\rE");
    server.logged("5 labels sent");
    assert_eq!(printer.printed(), texts(11..16));
}

#[test]
fn each_label_brings_its_format_its_logo_and_its_settings() {
    let printer = Printer::on("zpl");
    let site = Site::new("zpl", &printer, "");
    let server = site.start();
    server.send("~SD21~DGE:MARK.GRF,4,1,FF8181FF^XA^DFE:BOX.ZPL^FO80,80^XGE:MARK.GRF,8,8^FS^FO9,9^A0N,30^FN1^FS^XZ");
    server.send("^XA^XFE:BOX.ZPL^FN1^FDone^FS^XZ^XA^XFE:BOX.ZPL^FN1^FDtwo^FS^XZ");
    assert_eq!(printer.printed_after(2), ["one", "two"]);
    for parcel in printer.received() {
        assert!(job("zpl", &parcel).size("100x60mm").picture().inked([10.0, 10.0, 8.0, 1.0]) > 0.9);
        let text = String::from_utf8(parcel).unwrap();
        assert!(text.contains("~SD21") && !text.contains("E:"), "flash memory is spared: {text}");
    }
}

#[test]
fn every_dialect_is_written_so_that_each_label_prints_by_itself() {
    for to in labelconv::Dialect::all() {
        let printer = Printer::on(to.name());
        let site = Site::new("cdl", &printer, "");
        let server = site.start();
        server.send(labels(10..12));
        server.logged("2 labels sent");
        assert_eq!(printer.printed(), texts(10..12), "{to}");
        // A quantity alone would wait for a trigger, and be replaced by the next label.
        let is_commanded = |parcel: &Vec<u8>| parcel.windows(4).any(|bytes| bytes == b"\x1b0GP");
        assert!(to.name() != "thermocode" || printer.received().iter().all(is_commanded));
    }
}

#[test]
fn a_time_that_the_target_lacks_is_that_of_sending() {
    let printer = Printer::off("fgl");
    let site = Site::new("zpl", &printer, "--strict");
    let server = site.start();
    let now = || jiff::ZonedDateTime::now().strftime("%Y%m%d%H%M%S").to_string();
    server.send("^XA^FO20,20^A0N,30^FC%^FD%Y%m%d%H%M%S^FS^PQ2^XZ");
    server.logged("cannot send to");
    let received = now();
    let switched_on = wait_for("the next second", || Some(now()).filter(|now| *now != received));
    printer.switch_on();
    for time in printer.printed_after(2) {
        assert!(switched_on <= time && time <= now(), "{time} is not after {switched_on}");
    }
}

#[test]
fn conversion_options_apply() {
    let printer = Printer::on("zpl");
    let site = Site::new("thermocode", &printer, "--rotate 180 --to-dpi 300 --include earlier");
    fs::write(site.path("earlier"), SECONDS.replace("\x1b0SA\r\n", "")).unwrap();
    let server = site.start();
    server.send("\x1b0SA\r\n");
    server.logged("3 labels sent");
    let turn = |sample: crate::support::Sample| sample.size("100x60mm").labels()[0].fields[0].rotation;
    assert_eq!(turn(job("zpl", &printer.received()[0])), (turn(job("thermocode", SECONDS)) + 180) % 360);
    assert!(String::from_utf8_lossy(&printer.received()[0]).contains("^PW1181"));
}

#[test]
fn what_cannot_be_converted_is_kept_aside_and_the_rest_goes_on() {
    let printer = Printer::on("zpl");
    let site = Site::new("cdl", &printer, "");
    let server = site.start();
    let (unknown, cut_short) = ("\x02L\rrNOWHERE\rE", "\x02L\r121100001000020half");
    server.send(label(1) + unknown + &label(2) + cut_short);
    server.send(label(3));
    server.logged("job 2");
    assert!(server.logged("job 1").contains("2 labels sent, 2 refused"));
    assert_eq!(printer.printed(), texts(1..4));
    let kept: Vec<_> = site.files("spool/refused").iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    assert_eq!((kept.len(), &*kept[0], &*kept[2]), (4, unknown, cut_short));
    assert!(kept[1].contains("error[undefined-name]") && kept[1].contains(".cdl:2:1"), "{}", kept[1]);
    assert!(kept[3].contains("error[unfinished]"), "{}", kept[3]);
}

#[test]
fn a_format_that_was_refused_is_not_printed_later_without_its_field() {
    let printer = Printer::on("zpl");
    let site = Site::new("cdl", &printer, "--strict");
    let server = site.start();
    server.send("\x02L\rD11\r121100001000020kept\r12110O001000020lost\rX");
    server.send("\x02G");
    assert!(server.logged("job 2").contains("0 labels sent, 1 refused"));
}

#[test]
fn a_printer_that_never_closes_is_not_waited_for_past_close_wait() {
    let printer = Printer::on("zpl");
    printer.will(&[Linger, Linger]);
    let site = Site::new("cdl", &printer, "--close-wait 0.05");
    let server = site.start();
    server.send(labels(0..3));
    assert_eq!(printer.printed_after(3), texts(0..3));
}

#[test]
fn a_device_is_waited_for_and_written_in_order() {
    let site = Site::with("--from cdl --to zpl --forward ./lp0");
    let server = site.start();
    server.send(labels(0..3));
    server.logged("cannot send to ./lp0");
    fs::write(site.path("lp0"), "").unwrap();
    server.logged("3 labels sent");
    assert_eq!(job("zpl", fs::read(site.path("lp0")).unwrap()).contents(), texts(0..3));
}

#[test]
fn numbered_files_go_on_after_a_restart_and_overwrite_nothing() {
    let site = Site::with("--from cdl --to zpl --out out");
    let server = site.start();
    server.send(labels(1..3));
    server.logged("job 1");
    server.stop();
    fs::remove_file(site.path("out/00000002.zpl")).unwrap();
    fs::write(site.path("out/00000003.zpl"), "mine").unwrap();
    let server = site.start();
    server.send(label(4));
    server.logged("job 2");
    assert_eq!(site.files("out"), [1, 3, 4].map(|number| site.path(&format!("out/0000000{number}.zpl"))));
    assert_eq!(job("zpl", fs::read(site.path("out/00000004.zpl")).unwrap()).contents(), ["4"]);
}

#[test]
fn a_virtual_printer_draws_each_label() {
    let run = "\x02L\rD11\r1e2204000800020B17\r+01\rQ0002\rE";
    let [png, pdf] = ["png", "pdf"].map(|to| {
        let site = Site::with(&format!("--from cdl --to {to} --out out"));
        let server = site.start();
        server.send(run);
        server.logged("2 labels sent");
        site.files("out").iter().map(|path| fs::read(path).unwrap()).collect::<Vec<_>>()
    });
    let scans: Vec<_> = png.iter().map(|file| Picture::from_png(file).scan(None).unwrap()).collect();
    assert_eq!(scans, ["17", "18"]);
    assert!(pdf.len() == 1 && pdf[0].starts_with(b"%PDF") && String::from_utf8_lossy(&pdf[0]).contains("/Count 2"));
}

#[test]
fn arguments_that_cannot_work_are_refused() {
    for (arguments, message) in [
        ("--to zpl --out out", "--from"),
        ("--from cdl --to pdf --forward 127.0.0.1:1", "needs --out"),
        ("--from cdl --to zpl --forward printer", "HOST:PORT"),
        ("--from cdl --to zpl --out out --printable", "no printable-character mode"),
        ("--from cdl --to zpl --out out --allow everybody", "10.1.0.0/16"),
        ("--from cdl --to zpl --out out --max-spool-size 9X", "64M"),
    ] {
        let refusal = Site::with(arguments).refusal();
        assert!(refusal.contains(message), "{arguments}: {refusal}");
    }
}
