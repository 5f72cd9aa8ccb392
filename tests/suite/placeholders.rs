//! Host templates.

use crate::cli::{Folder, text};

const TEMPLATE: &str =
    "\x02L\rD11\r121100001800050Lot [lot]\r1F3306000500050[EAN]\r1e2204000500220B[serial]\rQ[Copies]\rE\r";
const OPTIONS: &str = r"--size 100x60mm --placeholder \[(\w+)\] --message-format short";

fn converted(folder: &Folder, args: &str, status: i32) -> (String, String) {
    let output = folder.run(&format!("{args} {OPTIONS}"), status);
    (text(&output.stdout), text(&output.stderr))
}

#[test]
fn placeholders_come_out_verbatim_in_native_fields() {
    let folder = Folder::with(&[("a.cdl", TEMPLATE)]);
    let (zpl, _) = converted(&folder, "a.cdl --to zpl", 0);
    for piece in ["^FDLot [lot]^FS", "^BEN", "^FD[EAN]^FS", "[serial]^FS", "^PQ[Copies]"] {
        assert!(zpl.contains(piece), "{piece} in {zpl}");
    }
    // The host's part, by hand: other values than any sample.
    let fill = |template: &str| {
        template
            .replace("[lot]", "A-17")
            .replace("[EAN]", "400638133393")
            .replace("[serial]", "x9/7")
            .replace("[Copies]", "0002")
    };
    for target in ["zpl", "dpl", "thermocode"] {
        let filled = fill(&converted(&folder, &format!("a.cdl --to {target}"), 0).0);
        let labels = crate::support::job(target, filled).labels();
        let said: Vec<_> =
            labels[1].fields.iter().filter_map(|field| field.text.clone().or(field.data.clone())).collect();
        assert_eq!(
            (labels.len(), &said[..3]),
            (2, &["Lot A-17", "4006381333931", "x9/7"].map(String::from)[..]),
            "{target}"
        );
    }
}

#[test]
fn every_usual_style_passes_and_centred_text_stays_centred() {
    let folder =
        Folder::with(&[("a.zpl", "^XA^FO0,40^A0N,40^FB800,1,0,C^FD{{lot}}^FS^FO40,140^A0N,40^FD${sku} <V1>^FS^XZ")]);
    let output = folder.run(r"a.zpl --to dpl --size 100x60mm --verify --placeholder \{\{\w+\}\}|\$\{\w+\}|<V\d>", 0);
    let dpl = text(&output.stdout);
    assert!(dpl.contains("JC\r") && dpl.contains("{{lot}}\r") && dpl.contains("${sku} <V1>\r"), "{dpl:?}");
}

#[test]
fn samples_fill_previews_and_checks_and_findings_keep_their_places() {
    let folder = Folder::with(&[("a.cdl", TEMPLATE)]);
    let (listing, _) = converted(&folder, "inspect a.cdl --set lot=A17 --set EAN=400638133393 --set Copies=0003", 0);
    assert!(
        listing.contains("Lot A17\n") && listing.contains("4006381333931\n") && listing.contains("Label 3:"),
        "{listing}"
    );
    assert_eq!(converted(&folder, "lint a.cdl", 0).0, "");
    let (findings, _) = converted(&folder, "lint a.cdl --set lot=A-very-long-number --set EAN=4006381333930", 0);
    assert!(findings.starts_with("a.cdl:4:16: warning[wrong-check-digit]"), "{findings}");
}

#[test]
fn a_placeholder_that_would_be_lost_refuses_the_job() {
    for (field, why) in
        [("^FO60,60^BQN,2,6^FDMA,[lot]", "as an image"), ("^FO[left],60^A0N,40^FDFigs", "is not in text")]
    {
        let folder = Folder::with(&[("a.zpl", &format!("^XA^FO40,300^A0N,40^FD[name]^FS\n{field}^FS^XZ"))]);
        let (output, errors) = converted(&folder, "a.zpl --to cdl", 1);
        let error = errors.lines().find(|line| line.contains("error[placeholder-lost]")).unwrap();
        assert!(output.is_empty() && error.starts_with("a.zpl:2:") && error.contains(why), "{errors}");
    }
}

#[test]
fn a_value_that_needs_another_spelling_is_reported() {
    let folder = Folder::with(&[("a.zpl", "^XA^FO40,40^A0N,40^FDFigs^FS^PQ[Copies]^XZ")]);
    let (_, warnings) = converted(&folder, "a.zpl --to alfa", 0);
    assert!(warnings.contains("warning[placeholder-spelling]") && warnings.contains("with `2`"), "{warnings}");
}

#[test]
fn what_only_looks_like_one_inside_a_download_is_left_alone() {
    let folder = Folder::with(&[("a.zpl", "^XA^FO40,40^GFB,5,5,5,[abc]^FS^FO40,90^A0N,40^FD[abc]^FS^XZ")]);
    let (zpl, _) = converted(&folder, "a.zpl --to zpl", 0);
    assert!(zpl.contains("5B6162635D") && zpl.contains("^FD[abc]^FS"), "{zpl}");
}

#[test]
fn without_the_option_a_hint_names_it_and_the_configuration_can_give_it() {
    let folder = Folder::with(&[("a.cdl", TEMPLATE)]);
    let findings = text(&folder.run("lint a.cdl --size 100x60mm", 0).stdout);
    for name in ["[lot]", "[EAN]", "[Copies]"] {
        assert!(
            findings.contains(&format!(r"fills in `{name}`, pass it through with `--placeholder '\[(\w+)\]'`")),
            "{findings}"
        );
    }
    std::fs::write(folder.0.path().join("labelconv.toml"), "placeholder = '\\[(\\w+)\\]'\nset = { lot = 'A17' }")
        .unwrap();
    assert!(text(&folder.run("inspect a.cdl", 0).stdout).contains("Lot A17\n"));
}
