//! A mock of the new printer. It forgets everything between connections, as if it were switched off each time.

use std::collections::VecDeque;
use std::io::{Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use socket2::{Domain, Socket, Type};

use super::wait_for;
use crate::support::job;

/// What it does with a connection.
#[derive(Clone, Copy)]
pub enum Manner {
    Print,
    /// Reads so many bytes, and closes without printing.
    DropAfter(usize),
    /// Prints, and never closes.
    Linger,
}

#[derive(Default)]
struct State {
    script: VecDeque<Manner>,
    received: Vec<Vec<u8>>,
    is_gone: bool,
}

pub struct Printer {
    /// Bound from the start, so that its port stays its own while it refuses connections.
    socket: Socket,
    dialect: &'static str,
    state: Arc<Mutex<State>>,
}

impl Printer {
    pub fn off(dialect: &'static str) -> Printer {
        let socket = Socket::new(Domain::IPV4, Type::STREAM, None).unwrap();
        socket.bind(&SocketAddr::from(([127, 0, 0, 1], 0)).into()).unwrap();
        Printer { socket, dialect, state: Arc::default() }
    }

    pub fn on(dialect: &'static str) -> Printer {
        let printer = Printer::off(dialect);
        printer.switch_on();
        printer
    }

    pub fn address(&self) -> SocketAddr {
        self.socket.local_addr().unwrap().as_socket().unwrap()
    }

    pub fn arguments(&self) -> String {
        format!("--to {} --forward {}", self.dialect, self.address())
    }

    /// The manners of the next connections. Later ones print.
    pub fn will(&self, script: &[Manner]) {
        self.state.lock().unwrap().script.extend(script);
    }

    pub fn switch_on(&self) {
        self.socket.listen(16).unwrap();
        let (listener, state) = (TcpListener::from(self.socket.try_clone().unwrap()), Arc::clone(&self.state));
        thread::spawn(move || {
            let mut left_open = Vec::new();
            for mut socket in listener.incoming().flatten().take_while(|_| !state.lock().unwrap().is_gone) {
                let manner = state.lock().unwrap().script.pop_front().unwrap_or(Manner::Print);
                if let Manner::DropAfter(count) = manner {
                    let _ = socket.read_exact(&mut vec![0; count]);
                    let _ = socket.peek(&mut [0]);
                    continue;
                }
                // Some printers talk, which must not be taken for anything.
                let (_, mut bytes) = (socket.write_all(b"\x11"), Vec::new());
                let _ = socket.read_to_end(&mut bytes);
                state.lock().unwrap().received.extend((!bytes.is_empty()).then_some(bytes));
                left_open.extend(matches!(manner, Manner::Linger).then_some(socket));
            }
        });
    }

    pub fn received(&self) -> Vec<Vec<u8>> {
        self.state.lock().unwrap().received.clone()
    }

    pub fn wait_for_parcels(&self, count: usize) {
        wait_for(&format!("{count} parcels"), || (self.state.lock().unwrap().received.len() >= count).then_some(()));
    }

    /// What each label says.
    pub fn printed(&self) -> Vec<String> {
        self.received().iter().flat_map(|bytes| job(self.dialect, bytes).size("100x60mm").contents()).collect()
    }

    pub fn printed_after(&self, parcels: usize) -> Vec<String> {
        self.wait_for_parcels(parcels);
        self.printed()
    }
}

impl Drop for Printer {
    fn drop(&mut self) {
        self.state.lock().unwrap().is_gone = true;
        let _ = TcpStream::connect(self.address());
    }
}
