//! One connection from a host.

use std::io::{self, ErrorKind, Read, Write};
use std::net::SocketAddr;
use std::time::{Duration, Instant};

use mio::net::TcpStream;
use socket2::{SockRef, TcpKeepalive};

use super::splitter::Splitter;

const CHUNK: usize = 64 << 10;
/// A host that lets more replies than this pile up is not reading them.
const MOST_REPLIES: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Sending,
    /// It has gone quiet after something complete, so its job ends here though its connection does not.
    Pausing,
    /// It has closed its side.
    Ending,
    /// All that it sent is in the queue.
    Done,
    /// It is cut off.
    Dropped,
}

pub struct Host {
    pub id: u64,
    pub address: SocketAddr,
    socket: TcpStream,
    pub splitter: Splitter,
    /// The version of the old printer that the splitter started from, unless it has read on past a piece.
    pub version: Option<u64>,
    pub phase: Phase,
    /// It has a piece that waits for its turn, or for room.
    pub is_held_up: bool,
    /// It lost its turn mid-label, and gets another only for a whole piece.
    pub is_slow: bool,
    /// When it last sent something or was held up, and whether that silence has been looked into.
    pub heard: Instant,
    pub is_known_quiet: bool,
    pub replies: Vec<u8>,
}

impl Host {
    pub fn new(id: u64, socket: TcpStream, address: SocketAddr, splitter: Splitter) -> io::Result<Host> {
        socket.set_nodelay(true)?;
        let options = SockRef::from(&socket);
        options.set_tcp_keepalive(&TcpKeepalive::new().with_time(Duration::from_secs(60)))?;
        // If the process dies, the host sees a reset. An orderly close would tell it that its job had arrived.
        options.set_linger(Some(Duration::ZERO))?;
        Ok(Host {
            id,
            address,
            socket,
            splitter,
            version: None,
            phase: Phase::Sending,
            is_held_up: false,
            is_slow: false,
            heard: Instant::now(),
            is_known_quiet: true,
            replies: Vec::new(),
        })
    }

    /// Takes what has arrived, with at most one byte more than `most` pending. Returns whether there was anything.
    pub fn receive(&mut self, most: usize, scratch: &mut Vec<u8>) -> bool {
        let pending = self.splitter.pending().len();
        // Doubling keeps a long command from being scanned over and over. A host that is held up waits in the network.
        let wanted = if self.is_held_up { CHUNK.saturating_sub(pending) } else { CHUNK.max(pending) };
        let wanted = wanted.min((most + 1).saturating_sub(pending));
        if self.phase != Phase::Sending || wanted == 0 {
            return false;
        }
        scratch.clear();
        match (&self.socket).take(wanted as u64).read_to_end(scratch) {
            Ok(count) if count == wanted => {}
            Err(error) if error.kind() == ErrorKind::WouldBlock => {}
            _ => self.phase = Phase::Ending,
        }
        if !scratch.is_empty() {
            self.splitter.push(scratch);
            (self.heard, self.is_known_quiet) = (Instant::now(), false);
        }
        !scratch.is_empty() || self.phase == Phase::Ending
    }

    pub fn send_replies(&mut self) {
        while !self.replies.is_empty() {
            match self.socket.write(&self.replies) {
                Ok(count @ 1..) => drop(self.replies.drain(..count)),
                Err(error) if error.kind() == ErrorKind::WouldBlock && self.replies.len() <= MOST_REPLIES => break,
                _ => self.replies = Vec::new(),
            }
        }
    }

    /// Lets the connection close in the orderly way.
    pub fn confirm(&self) {
        // It fails only if the host has gone.
        let _ = SockRef::from(&self.socket).set_linger(None);
    }
}
