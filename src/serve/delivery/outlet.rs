//! Where converted labels go.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream, ToSocketAddrs};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use socket2::{SockRef, TcpKeepalive};

use crate::files::about;
use crate::serve::spool::replace;
use crate::serve::{Log, Target};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
/// A printer that takes longer to close the connection is mentioned in the log.
const USUAL_WAIT: Duration = Duration::from_secs(10);

pub enum Outlet {
    Network { address: String, close_wait: Option<Duration> },
    Device(PathBuf),
    Folder { path: PathBuf, extension: &'static str },
}

impl Outlet {
    pub fn printer(name: &str, close_wait: Option<Duration>) -> io::Result<Outlet> {
        if name.contains(['/', '\\']) {
            return Ok(Outlet::Device(name.into()));
        }
        match name.rsplit_once(':').map(|(host, port)| (host.is_empty(), port.parse::<u16>())) {
            Some((false, Ok(1..))) => Ok(Outlet::Network { address: name.into(), close_wait }),
            _ => Err(io::Error::other(format!("--forward {name}: expected HOST:PORT, or a path such as /dev/usb/lp0"))),
        }
    }

    pub fn folder(path: &Path, to: Target) -> io::Result<Outlet> {
        fs::create_dir_all(path).map_err(about(path))?;
        Ok(Outlet::Folder { path: path.to_owned(), extension: to.name() })
    }

    /// Whether labels would come straight back to a listener.
    pub fn leads_to(&self, listener: SocketAddr) -> bool {
        let Outlet::Network { address, .. } = self else { return false };
        let is_same = |own: SocketAddr| {
            own == listener
                || (own.port() == listener.port() && own.ip().is_loopback() && listener.ip().is_unspecified())
        };
        address.replace("localhost", "127.0.0.1").parse().is_ok_and(is_same)
    }

    /// Returns once the bytes have arrived. `files` is the number of the last file written.
    pub fn send(&self, bytes: &[u8], files: &mut u64, log: Log) -> io::Result<()> {
        match self {
            Outlet::Network { address, close_wait } => {
                let mut socket = connect(address)?;
                socket.write_all(bytes)?;
                socket.shutdown(Shutdown::Write)?;
                await_close(socket, *close_wait, log)
            }
            Outlet::Device(path) => File::options().append(true).open(path)?.write_all(bytes),
            Outlet::Folder { path, extension } => {
                let named = |number: u64| path.join(format!("{number:08}.{extension}"));
                let number = (*files + 1..).find(|&number| !named(number).exists()).unwrap_or_default();
                replace(&named(number), |out| out.write_all(bytes))?;
                *files = number;
                Ok(())
            }
        }
    }
}

impl fmt::Display for Outlet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Outlet::Network { address, .. } => f.write_str(address),
            Outlet::Device(path) | Outlet::Folder { path, .. } => path.display().fmt(f),
        }
    }
}

fn connect(name: &str) -> io::Result<TcpStream> {
    let mut failure = io::Error::other("the name has no address");
    for address in name.to_socket_addrs()? {
        match TcpStream::connect_timeout(&address, CONNECT_TIMEOUT) {
            // With nothing listening on a port of this machine, the system may join a socket to itself.
            Ok(socket) if socket.local_addr()? == address => failure = ErrorKind::ConnectionRefused.into(),
            Ok(socket) => {
                socket.set_nodelay(true)?;
                let probes = TcpKeepalive::new().with_time(USUAL_WAIT).with_interval(USUAL_WAIT);
                SockRef::from(&socket).set_tcp_keepalive(&probes)?;
                return Ok(socket);
            }
            Err(error) => failure = error,
        }
    }
    Err(failure)
}

/// A printer closes its side once it has read everything, and resets the connection if it drops any.
/// That is all the confirmation there is, and why each label has a connection of its own.
fn await_close(mut socket: TcpStream, most: Option<Duration>, log: Log) -> io::Result<()> {
    let (start, mut has_told) = (Instant::now(), false);
    socket.set_read_timeout(Some(most.unwrap_or(USUAL_WAIT).min(Duration::from_secs(1))))?;
    loop {
        match socket.read(&mut [0; 512]) {
            Ok(0) => break,
            Err(error)
                if !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted) =>
            {
                return Err(error);
            }
            _ if most.is_some_and(|most| start.elapsed() >= most) => return Ok(()),
            _ if start.elapsed() >= USUAL_WAIT && !std::mem::replace(&mut has_told, true) => {
                log.say("waiting for the printer to close the connection; if it never does, use --close-wait")
            }
            _ => {}
        }
    }
    // If its close crossed our bytes on the way, the reset is still to come.
    let closed = Instant::now();
    while cfg!(target_os = "linux") && socket.peer_addr().is_ok() && closed.elapsed() < USUAL_WAIT {
        thread::sleep((closed.elapsed() / 4).max(Duration::from_micros(50)));
    }
    socket.take_error()?.map_or(Ok(()), Err)
}
