//! The language server.

mod client;
mod diagnostics;
mod fixes;
mod language;
mod preview;
mod session;

const SOUND: &str = "\x02L\rD11\r121100001000050LOT 7\rE\r";
const MISTYPED: &str = "\x02L\rD11\r1311000O1000050LOT 7\r131100000500050KEPT\rE\r";
