//! Runs `labelconv serve` between a host and a mock printer on loopback, and reports labels a second, added delay,
//! memory, the size of the spool and the time to start.
//!
//! `cargo bench --bench serve [-- LABELS]`. The spool is in the system's temporary folder, whose disk sets the pace.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use support::inputs::cdl_label as label;
use support::{Outcome, PROGRAM};

mod support;

const TIMED_LABELS: usize = 1000;
const PATIENCE: Duration = Duration::from_secs(60);

fn main() -> Outcome {
    let labels: usize = support::arguments().first().map_or(Ok(100_000), |count| count.parse())?;
    let (spool, (printer, arrivals)) = (tempfile::tempdir()?, printer()?);
    let (server, start_up) = Server::start(spool.path(), printer)?;
    println!("start with an empty spool: {start_up:.1?}");

    let (direct, served) = (delays(printer, true, &arrivals)?, delays(server.address, false, &arrivals)?);
    for (name, share) in [("median", 50), ("99th percentile", 99)] {
        let at = |delays: &[Duration]| delays.get(TIMED_LABELS * share / 100).copied().unwrap_or_default();
        println!("delay, {name}: {:.2?}; straight to the printer {:.2?}", at(&served), at(&direct));
    }

    let (host, start) = (TcpStream::connect(server.address)?, Instant::now());
    let sender = thread::spawn(move || -> io::Result<Duration> {
        let mut out = BufWriter::new(&host);
        (0..labels).try_for_each(|number| out.write_all(label(number).as_bytes()))?;
        out.flush().and_then(|()| host.shutdown(Shutdown::Write))?;
        (&host).read_to_end(&mut Vec::new()).map(|_| start.elapsed())
    });
    println!("{:>10}{:>12}{:>12}", "printed", "peak MiB", "spool KiB");
    for count in 1..=labels {
        arrivals.recv_timeout(PATIENCE)?;
        if count % labels.div_ceil(5) == 0 {
            println!(
                "{count:>10}{:>12}{:>12}",
                support::peak_mib(server.child.id()).map_or("unknown".into(), |peak| format!("{peak:.1}")),
                bytes_in(spool.path()) >> 10
            );
        }
    }
    let (printed, accepted) = (start.elapsed(), sender.join().map_err(|_| "the host has failed")??);
    let rate = |time: Duration| labels as f64 / time.as_secs_f64();
    println!("labels a second: {:.0} accepted, {:.0} delivered", rate(accepted), rate(printed));

    drop(server);
    println!("start after kill -9: {:.1?}", Server::start(spool.path(), printer)?.1);
    Ok(())
}

/// Tells when each connection has been read to its end.
fn printer() -> io::Result<(SocketAddr, Receiver<Instant>)> {
    let (listener, (tell, arrivals)) = (TcpListener::bind("127.0.0.1:0")?, mpsc::channel());
    let address = listener.local_addr()?;
    thread::spawn(move || {
        for mut socket in listener.incoming().flatten() {
            if io::copy(&mut socket, &mut io::sink()).is_ok_and(|bytes| bytes > 0) && tell.send(Instant::now()).is_err()
            {
                break;
            }
        }
    });
    Ok((address, arrivals))
}

/// From a label's last byte to its arrival, one label at a time, in rising order.
fn delays(address: SocketAddr, closes: bool, arrivals: &Receiver<Instant>) -> Outcome<Vec<Duration>> {
    let (mut delays, mut open) = (Vec::new(), None);
    for number in 0..TIMED_LABELS {
        thread::sleep(Duration::from_millis(5));
        let mut host = open.take().map_or_else(|| TcpStream::connect(address), Ok)?;
        host.set_nodelay(true)?;
        let sent = Instant::now();
        host.write_all(label(number).as_bytes())?;
        open = Some(host).filter(|_| !closes);
        delays.push(arrivals.recv_timeout(PATIENCE)? - sent);
    }
    delays.sort();
    Ok(delays)
}

fn bytes_in(folder: &Path) -> u64 {
    let files = walkdir::WalkDir::new(folder).into_iter().flatten().filter_map(|entry| entry.metadata().ok());
    files.filter(|file| file.is_file()).map(|file| file.len()).sum()
}

struct Server {
    child: Child,
    address: SocketAddr,
}

impl Server {
    /// Also returns how long it took to listen.
    fn start(spool: &Path, printer: SocketAddr) -> Outcome<(Server, Duration)> {
        let start = Instant::now();
        let child = Command::new(PROGRAM)
            .args(
                format!("serve --from cdl --to zpl --size 100x60mm --no-config --listen 0 --forward {printer}")
                    .split(' '),
            )
            .arg("--spool")
            .arg(spool)
            .stderr(Stdio::piped())
            .spawn()?;
        let mut server = Server { child, address: printer };
        let mut log = BufReader::new(server.child.stderr.take().ok_or("there is no log")?).lines();
        let line = log.next().ok_or("it did not start")??;
        server.address = line.split(' ').find_map(|word| word.parse().ok()).ok_or(line.as_str())?;
        thread::spawn(move || log.map_while(Result::ok).count());
        Ok((server, start.elapsed()))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
