//! The real program in a folder of its own, and hosts that connect to it.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex};
use std::thread;

use tempfile::TempDir;

use super::{DEADLINE, Printer, wait_for};

pub struct Site {
    folder: TempDir,
    arguments: String,
}

impl Site {
    pub fn new(from: &str, printer: &Printer, more: &str) -> Site {
        Site::with(&format!("--from {from} {} {more}", printer.arguments()))
    }

    pub fn with(arguments: &str) -> Site {
        Site { folder: tempfile::tempdir().unwrap(), arguments: arguments.into() }
    }

    pub fn change(&mut self, old: &str, new: &str) {
        self.arguments = self.arguments.replace(old, new);
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// In the order of their names, without hidden ones.
    pub fn files(&self, folder: &str) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.path(folder)).unwrap().flatten();
        let shown = entries.filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
        let mut paths: Vec<_> = shown.map(|entry| entry.path()).collect();
        paths.sort();
        paths
    }

    pub fn bytes_in(&self, folder: &str) -> u64 {
        self.files(folder).iter().filter_map(|path| fs::metadata(path).ok()).map(|file| file.len()).sum()
    }

    fn spawn(&self) -> Server {
        let mut child = Command::new(env!("CARGO_BIN_EXE_labelconv"))
            .args("serve --listen 127.0.0.1:0 --spool spool --no-config --size 100x60mm".split(' '))
            .args(self.arguments.split_whitespace())
            .current_dir(self.folder.path())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (lines, log) = (BufReader::new(child.stderr.take().unwrap()).lines(), Arc::<Mutex<Vec<String>>>::default());
        let reader = thread::spawn({
            let log = Arc::clone(&log);
            move || lines.map_while(Result::ok).for_each(|line| log.lock().unwrap().push(line))
        });
        Server { child, log, reader: Some(reader), address: None }
    }

    pub fn start(&self) -> Server {
        let mut server = self.spawn();
        let line = server.logged("listening on ");
        server.address = line.split("listening on ").nth(1).and_then(|rest| rest.split(' ').next()?.parse().ok());
        server
    }

    /// Why it does not start.
    pub fn refusal(&self) -> String {
        let (status, log) = self.spawn().ended();
        assert_eq!(status, Some(2), "{log}");
        log
    }
}

/// Dropping it is `kill -9`.
pub struct Server {
    child: Child,
    log: Arc<Mutex<Vec<String>>>,
    reader: Option<thread::JoinHandle<()>>,
    address: Option<SocketAddr>,
}

impl Server {
    pub fn connect(&self) -> Host {
        let socket = TcpStream::connect(self.address.unwrap()).unwrap();
        socket.set_nodelay(true).and_then(|()| socket.set_read_timeout(Some(DEADLINE))).unwrap();
        Host(socket)
    }

    /// Sends a job in a connection of its own, waits for that to be closed, and returns the replies.
    pub fn send(&self, job: impl AsRef<[u8]>) -> Vec<u8> {
        self.connect().write(job).close().unwrap()
    }

    pub fn lines(&self, with: &str) -> Vec<String> {
        self.log.lock().unwrap().iter().filter(|line| line.contains(with)).cloned().collect()
    }

    pub fn logged(&self, text: &str) -> String {
        wait_for(&format!("`{text}` in the log"), || {
            let has_ended = self.reader.as_ref().is_some_and(|reader| reader.is_finished());
            let line = self.lines(text).pop();
            assert!(line.is_some() || !has_ended, "it has ended without `{text}`");
            line
        })
    }

    /// Sends SIGTERM, and returns the log.
    pub fn stop(self) -> String {
        assert!(
            Command::new("sh").arg("-c").arg(format!("kill -TERM {}", self.child.id())).status().unwrap().success()
        );
        let (status, log) = self.ended();
        assert_eq!(status, Some(0), "{log}");
        log
    }

    fn ended(mut self) -> (Option<i32>, String) {
        let status = wait_for("the program to end", || self.child.try_wait().unwrap());
        self.reader.take().unwrap().join().unwrap();
        (status.code(), self.lines("").join("\n"))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
        if thread::panicking() {
            eprintln!("{}", self.lines("").join("\n"));
        }
    }
}

pub struct Host(pub TcpStream);

impl Host {
    pub fn write(mut self, bytes: impl AsRef<[u8]>) -> Host {
        self.0.write_all(bytes.as_ref()).unwrap();
        self
    }

    pub fn expect(mut self, reply: impl AsRef<[u8]>) -> Host {
        let mut found = vec![0; reply.as_ref().len()];
        self.0.read_exact(&mut found).unwrap();
        assert_eq!(found.escape_ascii().to_string(), reply.as_ref().escape_ascii().to_string());
        self
    }

    /// Fails if the connection is reset.
    pub fn close(self) -> std::io::Result<Vec<u8>> {
        let _ = self.0.shutdown(Shutdown::Write);
        self.until_closed()
    }

    pub fn until_closed(mut self) -> std::io::Result<Vec<u8>> {
        let mut replies = Vec::new();
        self.0.read_to_end(&mut replies).map(|_| replies)
    }
}
