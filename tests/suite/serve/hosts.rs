//! How hosts send, and how they share the old printer.

use std::fs;
use std::io::Write;
use std::net::Shutdown;
use std::thread;
use std::time::Duration;

use super::{Printer, Site, label, labels, texts};
use crate::support::job;

/// No test waits this long, so what arrives was not flushed by a timer.
const ENDLESS_PATIENCE: &str = "--patience 100000";
const NO_BACKLOG: &str = "0000\r";

/// A label in any dialect, without the blank space after its last command.
fn spelt_in(dialect: &str, text: &str) -> Vec<u8> {
    if dialect == "thermocode" {
        return format!("\x1b0FA\r\n\x1b0TArial     0010010016001{text}\r\n\x1b0K\r\n\x1b0SA\r\n\x1b0GP\r").into();
    }
    let mut bytes = job("cdl", label(text)).size("100x60mm").convert(dialect).bytes;
    let is_a_line = ["epl", "tspl"].contains(&dialect);
    while !is_a_line && bytes.last().is_some_and(|byte| b"\r\n".contains(byte)) {
        bytes.pop();
    }
    bytes
}

#[test]
fn a_label_sent_a_byte_at_a_time_prints_without_a_terminator_or_a_close() {
    for from in labelconv::Dialect::all() {
        let printer = Printer::on("zpl");
        let site = Site::new(from.name(), &printer, ENDLESS_PATIENCE);
        let server = site.start();
        let mut host = server.connect();
        for (count, text) in [(1, "FIRST"), (2, "SECOND")] {
            for byte in spelt_in(from.name(), text) {
                host = host.write([byte]);
                thread::sleep(Duration::from_micros(300));
            }
            let printed = super::wait_for(from.name(), || Some(printer.printed()).filter(|all| all.len() >= count));
            assert_eq!(printed, ["FIRST", "SECOND"][..count], "{from}");
        }
    }
}

#[test]
fn a_fault_refuses_its_own_label_and_no_other() {
    for (from, faulty, sound) in [
        ("zpl", "^XA^XFNONE^FS^XZ", "^XA^FO9,9^FDsound^FS^XZ"),
        ("alfa", "\x1bJ3\x1bm050\x1bT00100010rest\x04\x0c", "\x1bT00100010sound\x04\x0c"),
    ] {
        let printer = Printer::on("zpl");
        let site = Site::new(from, &printer, "");
        let server = site.start();
        server.send([faulty, sound].concat());
        assert!(server.logged("job 1").contains("1 label sent, 1 refused"), "{from}");
        assert_eq!(printer.printed(), ["sound"]);
    }
}

#[test]
fn what_only_silence_completes_is_printed_after_the_patience() {
    let printer = Printer::on("zpl");
    let site = Site::new("thermocode", &printer, "--patience 0.05");
    let server = site.start();
    let format = |name, quantity| {
        format!(
            "\x1b0F{name}\r\n\x1b0TArial     0010010016001{name}\r\n\x1b0Q{quantity:06}\r\n\x1b0K\r\n\x1b0S{name}\r\n"
        )
    };
    let host = server.connect().write(format("BATCH", 2));
    assert_eq!(printer.printed_after(1), ["BATCH", "BATCH"]);
    // An endless quantity waits for its print command, however long that takes.
    let host = host.write(format("EACH", 0));
    thread::sleep(Duration::from_millis(300));
    let host = host.write("\x1b0GP");
    printer.wait_for_parcels(2);
    host.close().unwrap();
    server.send(format("LAST", 1));
    assert_eq!(printer.printed_after(3), ["BATCH", "BATCH", "EACH", "LAST"]);
}

#[test]
fn a_stalled_host_neither_blocks_another_nor_loses_its_label() {
    for (from, half, request, reply, rest, whole) in [
        ("cdl", "\x02L\rD11\r121100001000020slow\r", "\x01E", NO_BACKLOG, "121100002000020host\rE", label("quick")),
        ("fgl", "<RC10,10>slow", "<S1>", "\x11", "<RC90,10>host<p>", "<RC10,10>quick<p>".into()),
        ("mtpl", "slow\r\n", "\x1b[5n", "\x1b[0n", "host\x0c", "quick\x0c".into()),
    ] {
        let printer = Printer::on("zpl");
        let site = Site::new(from, &printer, "--patience 0.05");
        let server = site.start();
        let slow = server.connect().write(half).write(request).expect(reply);
        server.send(whole);
        assert_eq!(printer.printed_after(1), ["quick"], "{from}");
        assert_eq!(slow.write(rest).close().unwrap(), b"", "the request is answered once");
        assert_eq!(printer.printed_after(2), ["quick", "slow|host"], "{from}");
    }
}

#[test]
fn hosts_that_send_at_once_never_interleave() {
    let printer = Printer::on("zpl");
    let site = Site::new("cdl", &printer, "--patience 0.01");
    let server = site.start();
    let text = |host: usize, number: usize| format!("{host}-{number}");
    thread::scope(|scope| {
        for (name, mut host) in (0..4).map(|name| (name, server.connect())) {
            scope.spawn(move || {
                for text in (0..10).map(|number| text(name, number)) {
                    for piece in label(format!("{text}\r121100002000020{text}")).as_bytes().chunks(7 + name) {
                        host = host.write(piece);
                        thread::sleep(Duration::from_millis(1 + name as u64));
                    }
                }
                host.close().unwrap();
            });
        }
    });
    let printed = printer.printed_after(40);
    for name in 0..4 {
        let own: Vec<_> = printed.iter().filter(|label| label.starts_with(&format!("{name}-"))).cloned().collect();
        assert_eq!(own, (0..10).map(|number| format!("{0}|{0}", text(name, number))).collect::<Vec<_>>());
    }
}

#[test]
fn a_host_keeps_its_turn_between_the_labels_of_its_job() {
    let printer = Printer::on("zpl");
    let site = Site::new("cdl", &printer, ENDLESS_PATIENCE);
    let server = site.start();
    let first = server.connect().write(label("mine"));
    printer.wait_for_parcels(1);
    let second = server.connect().write(label("other") + "\x01A");
    second.0.peek(&mut [0]).unwrap();
    first.write("\x02G").close().unwrap();
    second.close().unwrap();
    assert_eq!(printer.printed_after(3), ["mine", "mine", "other"]);
}

#[test]
fn half_a_ticket_does_not_print_on_the_next_hosts() {
    let printer = Printer::on("zpl");
    let site = Site::new("fgl", &printer, "");
    let server = site.start();
    server.send("<RC10,10>abandoned");
    server.send("<RC90,10>whole<p>");
    assert_eq!(printer.printed_after(1), ["whole"]);
}

#[test]
fn only_allowed_hosts_connect() {
    let printer = Printer::on("zpl");
    let mut site = Site::new("cdl", &printer, "--allow 127.0.0.9,127.1.0.0/16");
    let server = site.start();
    let mut stranger = server.connect();
    let _ = stranger.0.write_all(label("stranger").as_bytes());
    assert!(server.logged("turned away").contains("--allow"));
    drop(server);
    site.change("127.1.0.0/16", "127.0.0.0/30");
    let server = site.start();
    server.send(label("friend"));
    assert_eq!(printer.printed_after(1), ["friend"]);
}

#[test]
fn hosts_beyond_the_limit_wait_and_an_idle_one_is_closed() {
    let printer = Printer::on("zpl");
    let site = Site::new("cdl", &printer, "--max-connections 1 --idle-timeout 0.2");
    let server = site.start();
    let idle = server.connect();
    let waiting = server.connect().write(label(1));
    waiting.0.shutdown(Shutdown::Write).unwrap();
    assert_eq!(printer.printed_after(1), ["1"]);
    idle.0.set_nonblocking(true).unwrap();
    assert_eq!(idle.until_closed().unwrap(), b"", "it was closed before the other was served");
}

#[test]
fn a_label_beyond_the_limit_resets_its_connection_and_is_kept_aside() {
    let printer = Printer::on("zpl");
    let site = Site::new("cdl", &printer, "--max-label-size 1K");
    let server = site.start();
    let huge = "\x02L\r".to_owned() + &"121100001000020again\r".repeat(100);
    assert!(server.connect().write(labels(0..40) + &huge).until_closed().is_err());
    assert!(server.logged("cut off").contains("1024 bytes"));
    server.send(label(40));
    assert_eq!(printer.printed_after(41), texts(0..41));
    assert!(huge.as_bytes().starts_with(&fs::read(&site.files("spool/refused")[0]).unwrap()));
}

#[test]
fn noise_stops_nothing() {
    let mut seed = 7_u32;
    let mut noise = std::iter::repeat_with(|| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 24) as u8
    });
    for from in labelconv::Dialect::all() {
        let site = Site::with(&format!("--from {from} --to zpl --out out --message-format json"));
        let server = site.start();
        server.send(noise.by_ref().take(1500).collect::<Vec<_>>());
        server.logged("job 1");
        for line in server.stop().lines() {
            assert!(serde_json::from_str::<serde_json::Value>(line).unwrap()["message"].is_string(), "{from}: {line}");
        }
    }
}
