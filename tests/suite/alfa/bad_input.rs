//! Faults are located, and no job makes the reader hang or panic.

use proptest::prelude::*;

use super::{alfa, label};

fn found(sample: &crate::support::Sample) -> Vec<String> {
    sample
        .findings()
        .into_iter()
        .map(|(code, marked)| format!("{code} {}", marked.replace("<ESC>", "~").replace("<EOT>", "|")))
        .collect()
}

#[test]
fn a_faulty_command_is_skipped_and_the_rest_prints() {
    let cases = [
        ("~T00x00010B|", "syntax 00x0"),
        ("~Q12", "unknown-command ~Q12"),
        ("~V7", "out-of-range ~V7"),
        ("~B0010001030012345678", "syntax 8"),
        ("~B00100010600Aq", "invalid-barcode ~B00100010600A"),
        ("~v5x|", "undefined-name ~v5x"),
        ("~L001000107", "missing-image ~L001000107"),
        ("~.0010001004001234", "invalid-barcode ~.0010001004001234"),
    ];
    for (command, want) in cases {
        let sample = label(&format!("{command}~T00500040A|"));
        assert_eq!(found(&sample), [want]);
        assert!(sample.contents()[0].ends_with('A'));
    }
}

#[test]
fn what_would_hang_a_printer_or_never_print_is_an_error() {
    let cases = [
        ("~D0Again     ~T00100010X|~J0<VT>~j09999", "syntax ~J0"),
        ("~G0000000099999999abc", "unfinished ~G0000000099999999"),
        ("~K0Mark      00640064abc<FF>", "unfinished ~K0Mark      00640064"),
        ("~D0Open      ~T00100010X|<FF>", "unfinished ~D0Open      "),
        ("~T00100010X|", "unfinished ~T00100010X"),
        ("~J3", "undefined-name ~J3"),
    ];
    for (text, want) in cases {
        assert!(
            !alfa(text).lint().is_success() && found(&alfa(text)).contains(&want.into()),
            "{:?}",
            found(&alfa(text))
        );
    }
}

#[test]
fn a_format_stays_until_it_is_deleted_twice() {
    let second = |deletion: &str| {
        alfa(&format!("~D0A         ~T00080008OLD|<FF><VT>{deletion}~D0B         ~T00080008NEW|<FF><VT>~J0")).contents()
    };
    assert_eq!([second("~E0"), second("~E0~E0")], [["OLD"], ["NEW"]]);
}

fn commands() -> impl Strategy<Value = String> {
    prop_oneof![
        3 => r"~T00[0-4][0-9]00[0-4][0-9]([A-Z0-9]{0,3}(<SOH>[01]([<>=][0-9])?(\.[0-3])?\|)?){1,2}\|",
        3 => r"~B00[0-4]000[0-4]0([456]10[0-9]{0,3}(<SOH>[01]\|)?q|710[@-O]?1(<SOH>1\|)?q|(810|91000)[0-9]{2}(<SOH>0\|)?\||300<SOH>0=7\|)",
        2 => r"~(fd[01]0[1-5]([+-]0[1-3](/0[12])?)?|v[01][0-9]{1,4})\|",
        2 => r"<FF>|~fu|~R00[12]|<DLE>|<SO>|~i1|~V[1-4]|~F[0-8]W|~Z[MOBT]|~o0010",
        1 => r"~E0~E0~D0Title     ~T00100010<SOH>0\|\|(<FF>|~R002)(~fu){0,2}<VT>|~j0000[1-4]",
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: prop::test_runner::RngSeed::Fixed(7), ..ProptestConfig::with_cases(600) })]

    #[test]
    fn any_job_is_refused_or_keeps_its_scans(commands in prop::collection::vec(commands(), 1..14)) {
        let sample = label(&format!("~fd005+01|~v017|~fd105|~v14|{}", commands.concat())).size("200x200mm");
        let (converted, report) = sample.try_convert("alfa");
        if report.is_success() && !report.diagnostics.iter().any(|found| ["rasterized", "dropped", "nothing-printed"].contains(&found.code())) {
            let scans = |labels: Vec<labelconv::PrintedLabel>| -> Vec<Vec<String>> {
                labels.into_iter().map(|label| label.fields.into_iter().filter_map(|field| field.data).collect()).collect()
            };
            prop_assert_eq!(scans(converted.labels()), scans(sample.labels()), "{}\n{}", sample.spelt(), super::spelt(&converted));
        }
    }
}
