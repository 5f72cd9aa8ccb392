//! The lines that go to standard error.

use std::io::{self, Write};

use crate::Diagnostic;
use crate::source::notation::visible;

#[derive(Clone, Copy)]
pub struct Log {
    pub is_json: bool,
}

impl Log {
    pub fn say(self, message: impl AsRef<str>) {
        let (time, message) =
            (jiff::ZonedDateTime::now().strftime("%Y-%m-%dT%H:%M:%S%:z").to_string(), message.as_ref());
        write(if self.is_json {
            serde_json::json!({ "time": time, "message": message }).to_string()
        } else {
            format!("{time} {}", visible(message))
        });
    }

    pub fn report(self, diagnostic: &Diagnostic) {
        if self.is_json { write(diagnostic.to_json().to_string()) } else { self.say(diagnostic.to_string()) }
    }
}

/// Printing goes on when nobody reads the log.
fn write(line: String) {
    let _ = io::stderr().write_all((line + "\n").as_bytes());
}

/// Such as "1 label" or "2 labels".
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
