//! What the old printer answers, in the formats of its manual.

use std::net::Shutdown;

use super::{Printer, Site, label};

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn zebra(full: u8, labels: u8) -> String {
    format!(
        "\x02030,0,{full},0480,00{labels},{full},0,0,000,0,0,0\x03\r\n\x02000,0,0,0,0,2,6,0,0000000{labels},1,000\x03\r\n\x020000,0\x03\r\n"
    )
}

fn errors(flags: &str) -> String {
    format!(
        "\x02\r\n\r\n  PRINTER STATUS\r\n   ERRORS:         {flags}\r\n   WARNINGS:       0 00000000 00000000\r\n\x03\r\n"
    )
}

/// Asks on one connection while the queue is empty, and again once the label has filled it.
fn ask(from: &str, label: &str, requests: &[(&str, &str, &str)]) {
    let printer = Printer::off("zpl");
    let site = Site::new(from, &printer, "--max-spool-size 1 --patience 100000");
    let server = site.start();
    let mut host = server.connect();
    for (request, ready, _) in requests {
        host = host.write(request).expect(ready);
    }
    assert_eq!(site.bytes_in("spool/queue"), 0, "{from}: a poll is not queued");
    server.send(label);
    for (request, _, full) in requests {
        host = host.write(request).expect(full);
    }
    assert_eq!(host.close().unwrap(), b"");
    // Nor does a request wait behind a label for which there is no room.
    let (request, _, full) = requests[0];
    server.connect().write(label).write(request).expect(full).0.shutdown(Shutdown::Both).unwrap();
}

#[test]
fn cdl_and_dpl() {
    let shared =
        [("\x01A", "NNNNNNNN\r", "YNNYYNNN\r"), ("\x01E\r\n", "0000\r", "0001\r"), ("\x01F", "\0\r", "\x19\r")];
    ask("cdl", &label(1), &shared);
    let version = format!("VER: labelconv {VERSION}\r");
    ask("dpl", &label(1), &[shared[0], ("\x02v", &version, &version), ("\x02k", "Y", "Y")]);
}

#[test]
fn zpl() {
    let model = format!("\x02LABELCONV,V{VERSION},8,8192KB\x03\r\n");
    let requests = [
        ("~HS", &*zebra(0, 0), &*zebra(1, 1)),
        ("~HI\r\n", &model, &model),
        ("~HQES", &errors("0 00000000 00000000"), &errors("1 00000000 00010000")),
        ("~HM", "\x028192,8192,8192\x03\r\n", "\x028192,8192,0\x03\r\n"),
    ];
    ask("zpl", "^XA^FO9,9^FDx^FS^XZ", &requests);
}

#[test]
fn dtpl_and_fgl() {
    let count = |count| format!("000000{count} PROM = LABELCONV{VERSION}\r\n");
    for from in ["dtpl", "fgl"] {
        ask(
            from,
            "x<p>",
            &[("<S1>", "\x11", "\x13"), ("<S2>", &count(1), &count(2)), ("<S7>", "00800000", "00000000")],
        );
    }
}

#[test]
fn alfa() {
    let (version, none) = (format!("2050 LABELCONV V{VERSION}\r\n"), "00 stored logos\r\n");
    ask("alfa", "\x1bT00100010x\x04\x0c", &[("\x05", "0", "P"), ("\x1bev", &version, &version), ("\x16", none, none)]);
}

#[test]
fn thermocode() {
    let version = format!("\x1bZ Type LABELCONV,{VERSION}\r\nOK\r\n");
    let requests = [
        ("\x1b0ZS\r\n", "\x1b0S6108,Print on Line\r\nOK\r\n", "\x1b0S0000,Print queue full\r\nOK\r\n"),
        ("\x1b0Z\r\n", &version, &version),
        ("\x1b0ZF\r\n", "OK\r\n", "FBOX       \r\nOK\r\n"),
        ("\x1b0ZN\r\n", "\x1b0N\r\nOK\r\n", "\x1b0NBOX\r\nOK\r\n"),
        ("\x1b0ZY\r\n", "OK\r\n", "OK\r\n"),
    ];
    ask("thermocode", "\x1b0FBOX\r\n\x1b0TArial     0010010016001x\r\n\x1b0K\r\n\x1b0SBOX\r\n\x1b0GP\r\n", &requests);
}

#[test]
fn epl() {
    let version = format!("LABELCONV V{VERSION}\r\n");
    let requests = [("^ee\n", "00\r\n", "50\r\n"), ("UQ\r\n", &version, &version), ("UG\n", "000\r\n", "000\r\n")];
    ask("epl", "A9,9,0,1,1,1,N,\"x\"\nP1\n", &requests);
}

#[test]
fn tspl() {
    let version = format!("LABELCONV V{VERSION}\r");
    let requests = [
        ("\x1b!?", "\0", "\x10"),
        ("\x1b!S", "\x02@@@@\x03\r\n", "\x02`H@@\x03\r\n"),
        ("~!T", &version, &version),
        ("~!A\r\n", "8388608\r", "0\r"),
        ("~!F", "\x1a", "\x1a"),
    ];
    ask("tspl", "CLS\r\nBAR 9,9,9,9\r\nPRINT 1\r\n", &requests);
}

#[test]
fn mtpl() {
    ask(
        "mtpl",
        "x\x0c",
        &[("\x1b[5n", "\x1b[0n", "\x1b[1n"), ("\x05", "\x0c", "\x0d"), ("\x1b[0c", "\x1b[?0c", "\x1b[?0c")],
    );
}

#[test]
fn labels_are_acknowledged_only_if_somebody_asks() {
    let coder = "\x1b0FA\r\n\x1b0TArial     0010010016001x\r\n\x1b0K\r\n\x1b0SA\r\n\x1b0GP\r\n";
    for (from, more, job, receipt) in [
        ("cdl", "", label("x"), ""),
        ("cdl", "", format!("\x02a{}", label("x\rQ0002")), "\x1e\x1e\x1f"),
        ("epl", "", "US\nN\nLO9,9,9,9\nP2\nUN\nP1\n".into(), "\x06\x06"),
        ("fgl", "", "<RE1>x<p>".into(), ""),
        ("fgl", "--acknowledge", "<RE1>x<p>".into(), "\x06\x06"),
        ("fgl", "", "<S3><S6><RE1>x<p><S1>".into(), "6A"),
        ("alfa", "--acknowledge", "\x1bT00100010x\x04\x0c".into(), "OK 0000\r\n"),
        ("alfa", "", "\x1bzs\x1bT00100010x\x04\x0c".into(), "*"),
        ("thermocode", "", format!("\x1b0XSYSUPMOD  1\r\n{coder}"), "\x1bDONE\r\n"),
    ] {
        let site = Site::with(&format!("--from {from} --to zpl --out out {more}"));
        assert_eq!(site.start().send(&job), receipt.as_bytes(), "{from}: {job:?}");
    }
}

#[test]
fn a_request_is_not_passed_on_even_in_the_same_dialect() {
    let printer = Printer::on("dpl");
    let site = Site::new("dpl", &printer, "");
    let server = site.start();
    assert_eq!(server.send(format!("\x02m\x01E{}", label(1))), b"0000\r");
    server.logged("job 1");
    assert!(printer.received().len() == 1 && !printer.received()[0].contains(&1));
}
