//! A closed pipe, a full disk, an unreadable or empty file, and a signal: each ends cleanly, with nothing half-written.
#![cfg(target_os = "linux")]

use std::fs::File;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Output, Stdio};

use crate::cli::Folder;

const PROGRAM: &str = env!("CARGO_BIN_EXE_labelconv");
const LABEL: &str = "^XA^PW400^LL200^FO9,9^A0N,40^FDLOT 7^FS^FO9,9^BCN^FD7^FS^XZ\n";
const WRITERS: [&str; 9] = [
    "job.zpl --to dpl",
    "inspect job.zpl",
    "lint job.zpl",
    "fmt job.zpl",
    "diff job.zpl other.zpl",
    "explain",
    "dialects",
    "man",
    "completions bash",
];

fn folder(labels: usize) -> Folder {
    Folder::with(&[("job.zpl", &LABEL.repeat(labels)), ("other.zpl", &LABEL.replace('7', "8")), ("out.prn", "old")])
}

fn command(folder: &Folder, args: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    command.current_dir(folder.0.path()).args(args.split(' '));
    command
}

fn complaint(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr)
        .lines()
        .filter(|line| line.starts_with("error") || line.contains("panic"))
        .collect()
}

#[track_caller]
fn assert_untouched(folder: &Folder) {
    assert_eq!(folder.names(), ["job.zpl", "other.zpl", "out.prn"]);
    assert_eq!(folder.read("out.prn"), b"old");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = folder(1);
    for args in WRITERS {
        let (_, closed) = std::io::pipe().map(|(reader, writer)| (drop(reader), writer)).unwrap();
        let output = command(&folder, args).stdout(closed).output().unwrap();
        assert_eq!((output.status.code(), complaint(&output).as_str()), (Some(2), ""), "{args}");
    }
}

#[test]
fn a_full_standard_output_is_an_error() {
    let folder = folder(1);
    for args in WRITERS {
        let output = command(&folder, args).stdout(File::create("/dev/full").unwrap()).output().unwrap();
        assert!(output.status.code() == Some(2) && complaint(&output).contains("No space left"), "{args}: {output:?}");
    }
}

/// A limit on the size of files stands for the disk.
#[test]
fn a_full_disk_names_the_file_and_leaves_the_old_one() {
    let folder = folder(40);
    for (args, name) in
        [("job.zpl --to dpl -o", "out.prn"), ("render job.zpl -o", "out.pdf"), ("render job.zpl -o", "out.svg")]
    {
        let script = format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" {args} {name}");
        let output = Command::new("sh").current_dir(folder.0.path()).args(["-c", &script, PROGRAM]).output().unwrap();
        assert!(output.status.code() == Some(2) && complaint(&output).contains(name), "{args}: {output:?}");
        assert_untouched(&folder);
    }
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    let folder = folder(1);
    // The last opens, and then fails to be read.
    for file in ["missing.zpl", "/proc/self/fd", "/proc/self/mem"] {
        for args in ["--to dpl -o out.prn", "render -o out.png", "inspect", "fmt -o out.prn"] {
            let output = folder.run(&format!("{args} {file}"), 2);
            assert!(complaint(&output).contains(file), "{args} {file}: {output:?}");
            assert_untouched(&folder);
        }
    }
}

#[test]
fn an_empty_file_is_no_job() {
    let folder = folder(0);
    for args in ["--to dpl -o out.prn", "render -o out.png", "inspect"] {
        let output = folder.run(&format!("{args} job.zpl"), 1);
        assert!(complaint(&output).contains("empty"), "{args}: {output:?}");
        assert_untouched(&folder);
    }
    let told = folder.run("--from zpl --to dpl job.zpl", 0);
    assert!(told.stdout.is_empty() && String::from_utf8_lossy(&told.stderr).contains("nothing-printed"), "{told:?}");
}

#[test]
fn a_signal_removes_the_drafts() {
    let folder = folder(9000);
    for (args, signal) in
        [("job.zpl --to escp -o out.prn", 2), ("render job.zpl -o out.png", 2), ("render job.zpl -o out.pdf", 15)]
    {
        let mut child = command(&folder, args).stderr(Stdio::null()).spawn().unwrap();
        while folder.names().len() == 3 {
            assert!(child.try_wait().unwrap().is_none(), "{args} ended with no draft seen");
            std::thread::yield_now();
        }
        Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal), "{args}");
        assert_untouched(&folder);
    }
}
