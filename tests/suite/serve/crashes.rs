//! `kill -9` and SIGTERM.

use std::fs;
use std::thread;
use std::time::Duration;

use super::printer::Manner::{Linger, Print};
use super::{Printer, Site, label, labels, texts};

#[test]
fn killed_at_many_points_it_loses_nothing_and_repeats_only_the_label_in_flight() {
    const KILLS: usize = 40;
    const EACH: usize = 12;
    let printer = Printer::on("zpl");
    let site = Site::new("cdl", &printer, "--max-spool-size 4K");
    site.start().send("\x02L\rD11\r1211000010000201000\r+01\rX");
    let mut killed_at = Vec::new();
    for round in 0..KILLS {
        let server = site.start();
        server.send("\x02G\r\n".repeat(EACH));
        // The kills fall all over the sending, the saving of progress and the compaction.
        printer.wait_for_parcels(round * EACH + round * 7 % EACH);
        thread::sleep(Duration::from_micros(round as u64 * 173 % 3000));
        drop(server);
        killed_at.push(printer.received().len());
    }
    let server = site.start();
    server.send(label("end"));
    server.logged(&format!("job {} ", KILLS + 2));
    let mut printed = printer.printed();
    // The mock may take in a parcel only after the kill, so its repeat is at that place or the next.
    for at in (1..printed.len()).filter(|&at| printed[at] == printed[at - 1]) {
        assert!(killed_at.iter().any(|&kill| (kill..=kill + 1).contains(&at)), "{} is repeated", printed[at]);
    }
    assert!(printed.len() <= KILLS * EACH + 1 + KILLS);
    printed.dedup();
    assert_eq!(printed, [texts(1000..1000 + KILLS * EACH), vec!["end".into()]].concat());
}

#[test]
fn what_waited_for_the_printer_outlasts_a_kill_and_a_torn_record() {
    let printer = Printer::off("zpl");
    let site = Site::new("cdl", &printer, "");
    site.start().send(labels(0..3));
    let file = &site.files("spool/queue")[0];
    let whole = fs::read(file).unwrap();
    for torn in [1, 13, 30] {
        fs::write(file, [&whole, &whole[..torn]].concat()).unwrap();
        assert!(site.start().logged("listening").contains("3 labels waiting"));
    }
    let server = site.start();
    server.send(label(3));
    printer.switch_on();
    assert_eq!(printer.printed_after(4), texts(0..4));
}

#[test]
fn a_host_whose_job_is_not_on_disk_sees_a_reset() {
    let printer = Printer::on("zpl");
    let site = Site::new("cdl", &printer, "");
    let server = site.start();
    let host = server.connect().write("\x02L\r121100001000020half\r\x01E").expect("0000\r");
    drop(server);
    assert!(host.close().is_err());
    let server = site.start();
    server.send(label("whole"));
    assert_eq!(printer.printed_after(1), ["whole"]);
}

#[test]
fn a_kill_in_a_run_repeats_one_label_of_it() {
    let printer = Printer::on("escp");
    printer.will(&[Print, Print, Linger]);
    let site = Site::new("cdl", &printer, "");
    let server = site.start();
    server.send("\x02L\rD11\r12110000100002011\r+01\rQ0005\rE");
    printer.wait_for_parcels(3);
    drop(server);
    site.start().logged("job 1");
    assert_eq!(printer.printed(), ["11", "12", "13", "13", "14", "15"]);
}

#[test]
fn a_clean_stop_repeats_nothing() {
    let printer = Printer::on("zpl");
    let site = Site::new("cdl", &printer, "");
    let server = site.start();
    server.send(labels(0..150));
    printer.wait_for_parcels(5);
    server.stop();
    let server = site.start();
    server.send(label(150));
    server.logged("job 2");
    assert_eq!(printer.printed(), texts(0..151));
}

#[test]
fn a_stop_keeps_what_was_waiting_for_room() {
    let printer = Printer::off("zpl");
    let site = Site::new("cdl", &printer, "--max-spool-size 1");
    let server = site.start();
    let _open = server.connect().write(labels(0..5) + "\x02L\rhalf\r\x01E").expect("0001\r");
    let log = server.stop();
    assert!(log.contains("stopped in the middle of a label") && log.ends_with("5 labels waiting"), "{log}");
    printer.switch_on();
    site.start().logged("job 1");
    assert_eq!(printer.printed(), texts(0..5));
}
