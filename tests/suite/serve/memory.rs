//! What the old printer remembers from one connection to the next, and from one process to the next.

use std::fs;

use super::{Printer, Site};
use crate::support::job;

/// Sends `first`, then `next` many times, with a kill after every few. The labels must be those of one long job.
fn outlasts_restarts(from: &str, first: &str, next: impl Fn(usize) -> String) {
    let printer = Printer::on("zpl");
    let site = Site::new(from, &printer, "--max-spool-size 4K");
    let (mut whole, mut sizes) = (String::new(), Vec::new());
    for round in 0..8 {
        let server = site.start();
        let bytes = if round == 0 { first.to_owned() } else { (0..20).map(|at| next(round * 20 + at)).collect() };
        server.send(&bytes);
        server.logged(&format!("job {} ", round + 1));
        whole += &bytes;
        sizes.push(site.bytes_in("spool/queue") + fs::metadata(site.path("spool/memory")).map_or(0, |file| file.len()));
    }
    let wanted = job(from, &whole).size("100x60mm").contents();
    assert!(wanted.len() >= 140 && wanted.first() != wanted.last());
    assert_eq!(printer.printed(), wanted);
    assert!(site.path("spool/memory").exists() && sizes.iter().all(|&size| size < 2500), "{sizes:?}");
}

#[test]
fn a_held_cdl_format_with_a_counter_and_updates() {
    let format = "\x02m\x02L\rD11\r1211000010000200001\r+01\r^03\r121100003000020....\rX";
    outlasts_restarts("cdl", format, |number| {
        if number % 50 == 0 { format!("\x02U02{number}\r\x02G") } else { "\x02G\r\n".repeat(2) }
    });
}

#[test]
fn a_saved_dpl_format() {
    outlasts_restarts("dpl", "\x02L\rD11\r121100001000020saved\rsBBOX\r", |number| {
        format!("\x02L\rrBOX\r121100002000020{number}\rE\r")
    });
}

#[test]
fn a_zpl_format_with_changed_prefixes() {
    outlasts_restarts("zpl", "^XA^DFE:BOX.ZPL^FO9,9^FDsaved^FS^FO9,90^FN1^FS^XZ~CC+", |number| {
        format!("+XA+XFE:BOX.ZPL+FN1+FD{number}+FS+XZ")
    });
}

#[test]
fn a_recalled_epl_form_and_its_counter() {
    let form = "FS\"BOX\"\nC0,4,N,+1,\"n\"\nA9,9,0,3,1,1,N,C0\nFE\nFR\"BOX\"\n?\n0100\n";
    outlasts_restarts("epl", form, |_| "P1\n".into());
}

#[test]
fn a_tspl_counter() {
    let first = "SET COUNTER @1 1\r\n@1=\"A0100\"\r\n";
    outlasts_restarts("tspl", first, |_| "CLS\r\nTEXT 9,9,\"3\",0,1,1,@1\r\nPRINT 1\r\n".into());
}

#[test]
fn the_ticket_count_of_fgl() {
    outlasts_restarts("fgl", "<TC0000500>", |_| "<RC10,10><PC><p>".into());
}

#[test]
fn an_alfa_format_and_its_variable() {
    let format = "\x1bfdA04+1\x04\x1bvA0001\x04";
    outlasts_restarts("alfa", format, |_| "\x1bT00100010\x01A\x04\x04\x0c\x1bfu".into());
}

#[test]
fn thermocode_counters_both_global_and_selected() {
    let format = "\x1b0GEAll 40100,1,1,1,1,9999\r\n\x1b0FA\r\n\x1b0EOwn 40001,1,1,1,1,9999\r\n\
                  \x1b0TArial     0010010016001\0Own\0 of \0All\0\r\n\x1b0K\r\n\x1b0SA\r\n\x1b0GP\r\n";
    outlasts_restarts("thermocode", format, |number| {
        if number == 70 { "\x1b0SA\r\n\x1b0GP\r\n" } else { "\x1b0GP\r\n" }.into()
    });
}

#[test]
fn the_character_set_of_a_dot_matrix_printer() {
    outlasts_restarts("escp", "\x1b@\x1bR\x02", |number| format!("M[RZ {number}\r\n\x0c"));
}

#[test]
fn what_was_erased_stays_erased_and_a_setting_stays_set() {
    let printer = Printer::on("zpl");
    let site = Site::new("zpl", &printer, "--max-spool-size 4K");
    let server = site.start();
    server.send("~SD17^XA^DFR:OLD.ZPL^FO9,9^FDold^FS^XZ^XA^IDR:OLD.ZPL^FS^XZ");
    server.send("^XA^FO9,9^FDfiller^FS^XZ".repeat(80));
    server.logged("job 2");
    drop(server);
    let server = site.start();
    server.send("^XA^XFR:OLD.ZPL^FS^XZ^XA^FO9,9^FDlast^FS^XZ");
    assert!(server.logged("job 3").contains("1 label sent, 1 refused"));
    assert!(String::from_utf8_lossy(printer.received().last().unwrap()).contains("~SD17"));
}
