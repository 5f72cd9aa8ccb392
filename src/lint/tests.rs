//! Every rule's examples, run as the docs show them.

use std::collections::HashSet;

use super::{RULES, Request, Rule, examine, fix};
use crate::diagnostic::Code;
use crate::diff::verify::convert_and_verify;
use crate::{Job, Options, PrintedField, Report, Severity};

fn setting(rule: &Rule) -> (Options, Request) {
    let (mut options, mut request) = (Options::default(), Request::default());
    for (name, value) in rule.example_flags() {
        match name {
            "from" => options.from = Some(value.parse().unwrap()),
            "size" => options.size = Some(value.parse().unwrap()),
            "to" => request.to = Some(value.parse().unwrap()),
            "freeze-clock" => options.freeze_clock = true,
            "placeholder" => options.placeholders.pattern = Some(value.trim_matches('\'').parse().unwrap()),
            other => assert_eq!(other, "verify"),
        }
    }
    (options, request)
}

fn report(rule: &Rule, job: &[u8]) -> Report {
    let (options, request) = setting(rule);
    let job = Job::from_bytes("example", job);
    match request.to.filter(|_| rule.code == Code::Differs) {
        Some(to) => convert_and_verify(job, to, &options, Default::default(), &mut crate::files::scratch()).unwrap().0,
        None => examine(job, &options, &request).unwrap(),
    }
}

fn fields(rule: &Rule, job: &[u8]) -> Vec<PrintedField> {
    let mut fields = Vec::new();
    let each = |label: crate::PrintedLabel| {
        fields.extend(label.fields);
        Ok(())
    };
    crate::inspect(Job::from_bytes("example", job), &Options { limit: Some(3), ..setting(rule).0 }, each).unwrap();
    fields
}

#[test]
fn each_bad_example_shows_its_rule_and_each_good_one_is_clean() {
    let mut faults = Vec::new();
    for rule in RULES {
        let [bad, good] = [rule.example.bad, rule.example.good].map(|job| report(rule, job.as_bytes()).diagnostics);
        let shown = |found: &[crate::Diagnostic]| found.iter().map(ToString::to_string).collect::<Vec<_>>();
        if !bad.iter().any(|found| found.code == rule.code) {
            faults.push(format!("bad {}: {:?}", rule.code.name(), shown(&bad)));
        }
        if good.iter().any(|found| found.code == rule.code || found.severity() > Severity::Note) {
            faults.push(format!("good {}: {:?}", rule.code.name(), shown(&good)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_code_has_one_rule() {
    let names: HashSet<_> = RULES.iter().map(|rule| rule.code.name()).collect();
    assert_eq!(names.len(), RULES.len());
    for code in Code::RAISED_BELOW_THE_LINTER {
        assert!(names.contains(code.name()), "{code:?}");
    }
}

#[test]
fn each_fix_answers_its_finding_settles_and_leaves_the_other_fields_alone() {
    let mut fixed_rules = Vec::new();
    for rule in RULES {
        let (bad, (options, request)) = (rule.example.bad.as_bytes(), setting(rule));
        let Some(own) =
            report(rule, bad).diagnostics.into_iter().find(|found| found.code == rule.code).and_then(|found| found.fix)
        else {
            continue;
        };
        let run = |bytes: &[u8], guesses| {
            fix::fix(bytes.to_vec(), &|bytes| Ok(Job::from_bytes("", bytes)), &options, &request, guesses).unwrap()
        };
        let fixed = run(bad, true).bytes;
        assert_eq!(run(bad, false).count > 0, own.is_safe, "{}", rule.code.name());
        assert_eq!(run(&fixed, true).count, 0, "{}", rule.code.name());
        assert_eq!(report(rule, &fixed).diagnostics, [], "{}", rule.code.name());
        let (before, after) = (fields(rule, bad), fields(rule, &fixed));
        assert_eq!(after, fields(rule, rule.example.good.as_bytes()), "{}", rule.code.name());
        assert!(!own.is_safe || before.iter().all(|field| after.contains(field)), "{}", rule.code.name());
        fixed_rules.push(rule.code.name());
    }
    assert!(fixed_rules.len() >= 8, "{fixed_rules:?}");
}
