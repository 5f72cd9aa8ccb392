//! The program: its statuses, its streams and its files.

use std::fs;
use std::process::Output;

use assert_cmd::Command;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::Picture;

const SOUND: &str = "\x02L\rD11\r131100001000050LOT 7\rE\r";
const COUNTING: &str = "\x02L\rD11\r131100001000050NO 08\r+01\rQ0003\rE\r";
const MISTYPED: &str = "\x02L\rD11\r13110000I000050LOT 7\r131100000500050KEPT\rE\r";
const CUT_SHORT: &str = "\x02L\rD11\r131100001000050LOT 7\r";

pub struct Folder(pub TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(name, content)| fs::write(folder.0.path().join(name), content).unwrap());
        folder
    }

    pub fn command(&self, args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_labelconv"));
        command.current_dir(self.0.path()).args(args.split_whitespace());
        command
    }

    #[track_caller]
    pub fn run(&self, args: &str, status: i32) -> Output {
        self.command(args).assert().code(status).get_output().clone()
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn json_lines(bytes: &[u8]) -> Vec<Value> {
    text(bytes).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_file_a_pipe_and_the_subcommand_give_the_same_bytes() {
    let folder = Folder::with(&[("a", SOUND)]);
    let piped = folder.command("--to thermocode --size 100x60mm").write_stdin(SOUND).assert().code(0);
    folder.run("convert a --from cdl --to thermocode --size 100x60mm -o out", 0);
    assert!(folder.read("out").starts_with(b"\x1b0Flabelconv\r\n"));
    assert_eq!(folder.read("out"), piped.get_output().stdout);
}

#[test]
fn a_refused_job_leaves_the_old_output_and_nothing_else() {
    let folder = Folder::with(&[("a", &format!("{SOUND}{CUT_SHORT}")), ("out", "earlier")]);
    assert!(text(&folder.run("a --to thermocode -o out", 1).stderr).contains("error[unfinished]"));
    assert_eq!((folder.read("out"), folder.names()), (b"earlier".to_vec(), vec!["a".into(), "out".into()]));
    assert!(folder.run("a --to thermocode", 1).stdout.is_empty());
    assert!(text(&folder.run("a --to thermocode --keep-going", 1).stdout).contains("LOT 7"));
}

#[test]
fn what_cannot_run_has_status_2_and_names_the_cause() {
    let folder = Folder::with(&[("a", SOUND)]);
    let causes = [
        ("missing --to cdl", "missing"),
        ("a --to cdl -o nowhere/out", "nowhere/out"),
        ("a --to klingon", "thermocode"),
        ("a --to cdl --size 100", "100x60mm"),
        ("render a -o out.gif", ".png"),
    ];
    for (args, cause) in causes {
        assert!(text(&folder.run(args, 2).stderr).contains(cause), "{args}");
    }
}

#[test]
fn a_warning_shows_its_line_and_field_and_fails_only_when_strict() {
    let folder = Folder::with(&[("a", MISTYPED)]);
    let output = folder.run("a --to cdl --size 100x60mm", 0);
    let said = text(&output.stderr);
    assert!(said.contains("a:3:8") && said.contains("13110000I000050LOT 7") && said.contains("the row"), "{said}");
    assert!(text(&output.stdout).contains("KEPT"));
    folder.run("a --to cdl --size 100x60mm --strict", 1);
}

#[test]
fn lint_writes_json_to_standard_output_and_folds_repeats() {
    let folder = Folder::with(&[("a", &MISTYPED.repeat(30)), ("notes.txt", "not a job")]);
    let found = json_lines(&folder.run("lint . --size 100x60mm --message-format json", 0).stdout);
    assert_eq!(found.len(), 1);
    let keys = ["code", "severity", "line", "column", "byte_start", "byte_end", "count"];
    assert_eq!(json!(keys.map(|key| &found[0][key])), json!(["letter-in-number", "warning", 3, 8, 14, 18, 30]));
}

#[test]
fn inspect_lists_each_label_up_to_the_limit() {
    let folder = Folder::with(&[("a", COUNTING)]);
    let labels = json_lines(&folder.run("inspect a --format json --size 4x2in --limit 2", 0).stdout);
    let seen: Vec<_> =
        labels.iter().map(|label| json!([label["label"], label["width_mm"], label["fields"][0]["text"]])).collect();
    assert_eq!(seen, [json!([1, 101.6, "NO 08"]), json!([2, 101.6, "NO 09"])]);
    assert!(text(&folder.run("inspect a --size 4x2in", 0).stdout).contains("Label 3: 101.6 x 50.8 mm"));
}

#[test]
fn render_numbers_pictures_and_gathers_pdf_pages() {
    let folder = Folder::with(&[("a", COUNTING)]);
    for output in ["p.png", "d.pdf", "s.svg --limit 1"] {
        folder.run(&format!("render a --size 50x40mm -o {output}"), 0);
    }
    assert_eq!(folder.names(), ["a", "d.pdf", "p-0001.png", "p-0002.png", "p-0003.png", "s.svg"]);
    let [first, second] = ["p-0001.png", "p-0002.png"].map(|name| Picture::from_png(&folder.read(name)));
    assert_eq!((first.width, first.height), (400, 320));
    assert!(first != second);
    assert!(text(&folder.read("d.pdf")).contains("/Count 3"));
}

#[test]
fn fmt_goes_to_readable_notation_and_back_byte_for_byte() {
    let folder = Folder::with(&[("a", SOUND)]);
    folder.run("fmt a -o readable", 0);
    assert_eq!(text(&folder.read("readable")), "<STX>L\nD11\n131100001000050LOT 7\nE\n");
    assert_eq!(folder.run("fmt readable --notation raw", 0).stdout, SOUND.as_bytes());
}

#[test]
fn an_update_is_converted_with_the_format_of_an_included_job() {
    let folder = Folder::with(&[("format", &SOUND.replace("\rE\r", "\rX\r")), ("update", "\x02U01LOT 9\r\x02G\r")]);
    let output = folder.run("update --include format --to thermocode --size 100x60mm", 0);
    assert_eq!(crate::support::job("thermocode", output.stdout).contents(), ["LOT 9"]);
}

#[test]
fn dialects_lists_every_one() {
    let listed = text(&Folder::with(&[]).run("dialects", 0).stdout);
    let names: Vec<_> = listed.lines().filter_map(|line| line.split_whitespace().next()).collect();
    assert_eq!(names, labelconv::Dialect::all().map(|dialect| dialect.name()).collect::<Vec<_>>());
}

#[test]
fn completions_and_the_manual_page_know_each_command_and_dialect() {
    let folder = Folder::with(&[]);
    for args in ["completions bash", "completions zsh", "completions fish", "man"] {
        let text = String::from_utf8(folder.run(args, 0).stdout).unwrap().to_lowercase().replace("\\-", "-");
        for word in ["migrate", "freeze-clock", "max-spool-size", "thermocode"] {
            assert!(text.contains(word), "{args} lacks {word}");
        }
    }
}

#[test]
fn the_help_of_each_command_starts_with_its_summary() {
    let help = |args: &str| String::from_utf8(Folder::with(&[]).run(args, 0).stdout).unwrap();
    let list = help("-h");
    for command in ["convert", "render", "inspect", "lint", "explain", "diff", "migrate", "serve", "fmt"] {
        let summary = list.lines().find_map(|line| line.trim().strip_prefix(command)).unwrap().trim();
        assert!(help(&format!("{command} -h")).starts_with(summary), "{command}");
    }
    let script = help("completions fish");
    assert!(script.lines().any(|line| line.contains("subcommand lint\" -l to ") && line.contains("-a \"cdl")));
}
