//! The rest of TSPL's commands, which are known by name.

use crate::model::Effect;

#[derive(Debug, PartialEq, Eq)]
pub struct Other {
    pub name: &'static str,
    pub what: &'static str,
    pub class: Class,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Setting(Effect),
    /// It prints something that labelconv cannot read.
    Prints,
    /// A statement of a program that decides, repeats or reads.
    Basic,
    /// It stops the program that is running.
    End,
}

impl Other {
    /// Whether it is obeyed as it arrives, with no line end.
    pub fn is_immediate(&self) -> bool {
        self.name.starts_with(['\x1b', '~'])
    }
}

const UNSEEN: Class = Class::Setting(Effect::Unseen);
const CONFIGURES: Class = Class::Setting(Effect::Configures);
const VISIBLE: Class = Class::Setting(Effect::Visible);
const ERASES: Class = Class::Setting(Effect::Erases);
const PRINTS: Class = Class::Prints;

const fn other(name: &'static str, what: &'static str, class: Class) -> Other {
    Other { name, what, class }
}

const fn basic(name: &'static str) -> Other {
    other(name, "a BASIC statement", Class::Basic)
}

pub static OTHERS: &[Other] = &[
    other("GAP", "the gap between labels", UNSEEN),
    other("BLINE", "the black mark", UNSEEN),
    other("OFFSET", "the stop position", UNSEEN),
    other("GAPDETECT", "the sensor calibration", UNSEEN),
    other("BLINEDETECT", "the sensor calibration", UNSEEN),
    other("AUTODETECT", "the sensor calibration", UNSEEN),
    other("LIMITFEED", "the longest feed", UNSEEN),
    other("COUNTRY", "the keyboard layout", CONFIGURES),
    other("FEED", "the extra feed", VISIBLE),
    other("BACKFEED", "the backward feed", VISIBLE),
    other("BACKUP", "the backward feed", VISIBLE),
    other("HOME", "the feed to the next gap", UNSEEN),
    other("SOUND", "the beep", UNSEEN),
    other("BEEP", "the beep", UNSEEN),
    other("EOJ", "the wait for the job to end", UNSEEN),
    other("DELAY", "the delay", UNSEEN),
    other("DISPLAY", "the display", UNSEEN),
    other("CASHDRAWER", "the cash drawer", UNSEEN),
    other("INITIALPRINTER", "the return to factory settings", CONFIGURES),
    other("MOVE", "the move of files to flash memory", UNSEEN),
    other("OUT", "the message to the host", UNSEEN),
    other("OUTR", "the message to the host", UNSEEN),
    other("NET", "the network setting", CONFIGURES),
    other("WLAN", "the wireless setting", CONFIGURES),
    other("RFID", "the RFID operation", VISIBLE),
    other("SET PEEL", "the peel mode", UNSEEN),
    other("SET TEAR", "the tear-off mode", UNSEEN),
    other("SET STRIPER", "the tear-off mode", UNSEEN),
    other("SET PARTIAL_CUTTER", "the partial cut", UNSEEN),
    other("SET BACK", "the backfeed after a cut", UNSEEN),
    other("SET REWIND", "the rewinder", UNSEEN),
    other("SET RIBBON", "the ribbon mode", UNSEEN),
    other("SET HEAD", "the head sensor", UNSEEN),
    other("SET REPRINT", "the reprint after an error", UNSEEN),
    other("SET RESPONSE", "the reply after each label", UNSEEN),
    other("SET GAP", "the gap sensor", CONFIGURES),
    other("SET BLINE", "the black mark sensor", CONFIGURES),
    other("SET COM1", "the serial port", CONFIGURES),
    other("SET PRINTKEY", "the print key", VISIBLE),
    other("SET", "the printer setting", CONFIGURES),
    other("\x1b!?", "the status request", UNSEEN),
    other("\x1b!S", "the status request", UNSEEN),
    other("\x1b!R", "the reset", ERASES),
    other("\x1b!C", "the restart", ERASES),
    other("\x1b!Q", "the restart", ERASES),
    other("\x1b!P", "the pause", UNSEEN),
    other("\x1b!O", "the end of a pause", UNSEEN),
    other("\x1b!F", "the feed of one label", UNSEEN),
    other("\x1b!.", "the cancelling of all jobs", VISIBLE),
    other("\x1b!D", "the switch for immediate commands", UNSEEN),
    other("~!E", "the switch for immediate commands", UNSEEN),
    other("~!@", "the request for the mileage", UNSEEN),
    other("~!A", "the request for the free memory", UNSEEN),
    other("~!C", "the request for the presence of a clock", UNSEEN),
    other("~!F", "the request for the list of files", UNSEEN),
    other("~!I", "the request for the code page", UNSEEN),
    other("~!T", "the request for the model", UNSEEN),
    other("~!D", "the bytes received, as a dump", PRINTS),
    other("SELFTEST", "a self-test page", PRINTS),
    other("FILES", "a list of files", PRINTS),
    other("CODABLOCK", "a CODABLOCK", PRINTS),
    other("MPDF417", "a MicroPDF417", PRINTS),
    other("TLC39", "a TLC39", PRINTS),
    basic("IF"),
    basic("ELSE"),
    basic("ELSEIF"),
    basic("ENDIF"),
    basic("FOR"),
    basic("NEXT"),
    basic("WHILE"),
    basic("WEND"),
    basic("DO"),
    basic("LOOP"),
    basic("EXITFOR"),
    basic("EXITDO"),
    basic("GOTO"),
    basic("GOSUB"),
    basic("RETURN"),
    basic("INPUT"),
    basic("OPEN"),
    basic("CLOSE"),
    basic("READ"),
    basic("WRITE"),
    basic("SEEK"),
    basic("GET"),
    basic("PUT"),
    basic("COPY"),
    basic("MENU"),
    other("END", "the end of the program", Class::End),
];
