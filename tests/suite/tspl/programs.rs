use crate::support::job;

const TEMPLATE: &str = "DOWNLOAD F,\"CRATE.BAS\"\nSIZE 50 mm,30 mm\nCLS\nTEXT 8,8,\"3\",0,1,1,\"Kind: \"+KIND$\nEOP\n";

#[test]
fn a_program_runs_with_the_values_that_the_host_has_set() {
    let sample =
        job("tspl", format!("{TEMPLATE}KIND$=\"pear\"\nRUN \"CRATE.BAS\"\nPRINT 1\nKIND$=\"fig\"\nCRATE\nPRINT 1\n"));
    assert_eq!((sample.contents(), sample.findings()), (vec!["Kind: pear".to_owned(), "Kind: fig".to_owned()], vec![]));
    let zpl = sample.convert("zpl");
    assert_eq!((zpl.spelt().matches("^XFE:CRATE.ZPL").count(), zpl.contents()), (2, sample.contents()));
}

#[test]
fn a_template_that_is_only_stored_is_shown_once() {
    assert_eq!(job("tspl", format!("KIND$=\"plum\"\n{TEMPLATE}")).contents(), ["Kind: plum"]);
}

#[test]
fn a_program_that_works_on_the_hosts_values_is_run_but_is_no_template() {
    let program = "DOWNLOAD \"A.BAS\"\nCLS\nTEXT X,8,\"1\",0,1,1,LEFT$(A$,2)\nPRINT 1\nEND\nPRINT 9\nEOP\n";
    let sample = job("tspl", format!("{program}X=8\nA$=\"pear\"\nA\n"));
    assert_eq!((sample.contents(), sample.findings()), (vec!["pe".to_owned()], vec![]));
    let (zpl, report) = sample.try_convert("zpl");
    assert!(!zpl.spelt().contains("^DF") && report.diagnostics.iter().any(|found| found.code() == "dropped"));
    assert!(sample.convert("tspl").spelt().starts_with(program));
}

#[test]
fn a_finding_in_a_program_is_marked_where_it_is_stored() {
    let sample = job("tspl", "DOWNLOAD \"A.BAS\"\nCLS\nTEXT 8,8,\"1\",45,1,1,\"x\"\nPRINT 1\nEOP\nA\nA\n");
    assert_eq!(sample.findings(), [("out-of-range".to_owned(), "45".to_owned())]);
}
