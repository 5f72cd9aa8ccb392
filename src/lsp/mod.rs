//! `labelconv lsp`: the language server.

mod actions;
mod colours;
mod completion;
mod definition;
mod document;
mod findings;
mod handlers;
mod hints;
mod hover;
mod outline;
mod preview;
mod saving;
mod server;
mod text;
mod transport;

use std::io;
use std::sync::mpsc::RecvTimeoutError;
use std::time::Duration;

use server::Server;

/// How often `labelconv.toml` is looked at. Not every editor can watch files, and none does so above its workspace.
const LOOK_EVERY: Duration = Duration::from_secs(1);

/// Serves one editor on standard input and output. Returns whether it asked for a shutdown before it left.
pub fn serve() -> io::Result<bool> {
    let (incoming, mut server) = (transport::listen()?, Server::new(io::stdout().lock()));
    loop {
        let mut burst = match incoming.recv_timeout(LOOK_EVERY) {
            Ok(burst) => burst,
            Err(RecvTimeoutError::Timeout) => Vec::new(),
            Err(RecvTimeoutError::Disconnected) => return Ok(server.is_shut_down),
        };
        burst.extend(incoming.try_iter().flatten());
        if server.take(burst)?.is_break() {
            return Ok(server.is_shut_down);
        }
    }
}
