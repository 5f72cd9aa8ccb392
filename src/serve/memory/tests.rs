use super::*;
use crate::{Dialect, Job, Options};

/// Obeys each piece, compacts after every `every`, and returns the size of each memory. Each must rebuild the printer.
fn sizes(dialect: &str, pieces: impl Iterator<Item = Vec<u8>>, every: usize) -> Vec<usize> {
    let dialect: Dialect = dialect.parse().unwrap();
    let blank = OldPrinter { reader: dialect.reader(Options::default().setup(dialect, false)), settings: Vec::new() };
    let (mut memory, mut position, mut sizes) = (Memory::new(blank.clone()), 0, Vec::new());
    for (index, piece) in pieces.enumerate() {
        let record = Record { position, content: Content::Bytes(piece) };
        position += record.weight() as u64;
        let outcome = memory.obey(&record);
        assert_eq!(
            outcome.diagnostics.count(crate::Severity::Error),
            0,
            "{dialect}: {:?}",
            outcome.diagnostics.into_sorted()
        );
        if (index + 1) % every == 0 {
            let (mut rebuilt, mut size) = (blank.clone(), 0);
            for record in memory.compact(position) {
                rebuilt.obey(record);
                size += record.weight();
            }
            assert!(rebuilt == memory.printer, "{dialect}");
            sizes.push(size);
        }
    }
    sizes
}

fn assert_flat(dialect: &str, sizes: &[usize], most: usize) {
    assert!(sizes.len() >= 10 && sizes.iter().all(|&size| size <= most), "{dialect}: {sizes:?} exceeds {most}");
}

#[test]
fn plain_labels_are_forgotten_in_every_dialect() {
    let mut options = Options::default();
    (options.from, options.size) = ("cdl".parse().ok(), "100x60mm".parse().ok());
    for dialect in Dialect::all() {
        let labels = ["ONE", "TWO", "SIX"].map(|word| {
            let (job, mut bytes) = (format!("\x02L\rD11\r121100001000020{word}\rE\r"), Vec::new());
            crate::convert(Job::from_bytes("job", job), dialect, &options, &mut bytes).unwrap();
            bytes
        });
        let sizes = sizes(dialect.name(), labels.iter().cycle().take(400).cloned(), 20);
        assert_flat(dialect.name(), &sizes, 8 * (labels[0].len() + 100));
    }
}

#[test]
fn a_mode_set_once_among_many_labels_is_kept() {
    let label = |number| format!("^XA{}^FO9,9^FD{number}^FS^XZ", if number == 137 { "^LH40,40" } else { "" }).into();
    assert_flat("zpl", &sizes("zpl", (0..1000).map(label), 100), 200);
}

#[test]
fn logos_that_were_deleted_are_forgotten() {
    let piece = |step: usize| {
        let name = step / 3;
        match step % 3 {
            0 => format!("~DGR:L{name}.GRF,2,1,FF81"),
            1 => format!("^XA^FO9,9^XGR:L{name}.GRF^FS^XZ"),
            _ => format!("^XA^IDR:L{name}.GRF^FS^XZ"),
        }
    };
    assert_flat("zpl", &sizes("zpl", (0..2000).map(|step| piece(step).into()), 100), 1000);
}

#[test]
fn many_formats_sent_again_and_again_are_each_kept_once() {
    let piece = |step: usize| match (step % 2, step / 2 % 100) {
        (0, name) => format!("^XA^DFR:F{name}.ZPL^FO9,9^FN1^FS^XZ"),
        (_, name) => format!("^XA^XFR:F{name}.ZPL^FN1^FD{step}^FS^XZ"),
    };
    let one_each = 100 * (piece(198).len() + 17);
    assert_flat("zpl", &sizes("zpl", (0..2000).map(|step| piece(step).into()), 100), 3 * one_each);
}

#[test]
fn counters_do_not_keep_every_print() {
    let jobs: [(&str, &str, &str); 5] = [
        ("cdl", "\x02L\rD11\r1211000010000200001\r+01\rE", "\x02G"),
        ("fgl", "<TC0000500>", "<RC10,10><PC><p>"),
        ("alfa", "\x1bfdA04+1\x04\x1bvA0001\x04", "\x1bT00100010\x01A\x04\x04\x0c\x1bfu"),
        (
            "thermocode",
            "\x1b0FA\r\n\x1b0EN 40001,1,1,1,1,9999\r\n\x1b0TArial     0010010016001\0N\0\r\n\x1b0K\r\n\x1b0SA\r\n",
            "\x1b0GP\r\n",
        ),
        ("escp", "\x1b@\x1b3\x25", "a line that runs over the end of the form\r\n"),
    ];
    for (dialect, first, next) in jobs {
        let pieces = [first].into_iter().chain(std::iter::repeat_n(next, 1500)).map(Vec::from);
        // A form that has not ended is itself part of the printer.
        assert_flat(dialect, &sizes(dialect, pieces, 100), if dialect == "escp" { 16_000 } else { 1000 });
    }
}
