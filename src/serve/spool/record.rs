//! The records of which the spool's files are made. `docs/spool.md` describes them, and they are kept for good.

use std::io::{self, Read, Write};

use crc::{CRC_32_ISO_HDLC, Crc};

use crate::dialect::Counts;

pub const CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
/// The kind, the position and the length before the data, and the checksum after it.
pub const FRAME: usize = 1 + 8 + 4 + 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// How many bytes were ever written to the queue before it. Spans count from it.
    pub position: u64,
    pub content: Content,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    /// Whole commands, as a host sent them.
    Bytes(Vec<u8>),
    /// The end of a job.
    End {
        host: String,
    },
    Counts(Counts),
}

/// What comes next in a file.
pub enum Next {
    /// With its length in the file.
    Record(Record, u64),
    EndOfFile,
    /// Part of a record, or a damaged one.
    Torn,
}

impl Record {
    /// Roughly what it costs to keep and to replay.
    pub fn weight(&self) -> usize {
        FRAME
            + match &self.content {
                Content::Bytes(bytes) => bytes.len(),
                Content::End { host } => host.len(),
                Content::Counts(counts) => counts.iter().map(|(name, value)| name.len() + value.len()).sum(),
            }
    }

    /// Returns how many bytes were written.
    pub fn write(&self, out: &mut impl Write) -> io::Result<u64> {
        let json;
        let (kind, data) = match &self.content {
            Content::Bytes(bytes) => (b'B', bytes.as_slice()),
            Content::End { host } => (b'E', host.as_bytes()),
            Content::Counts(counts) => {
                json = serde_json::to_vec(counts)?;
                (b'C', json.as_slice())
            }
        };
        let length = u32::try_from(data.len()).map_err(io::Error::other)?;
        let mut bytes = [&[kind][..], &self.position.to_le_bytes(), &length.to_le_bytes(), data].concat();
        bytes.extend(CRC.checksum(&bytes).to_le_bytes());
        out.write_all(&bytes).map(|()| bytes.len() as u64)
    }

    pub fn read(input: &mut impl Read) -> io::Result<Next> {
        let mut bytes = Vec::new();
        if input.take(FRAME as u64).read_to_end(&mut bytes)? == 0 {
            return Ok(Next::EndOfFile);
        }
        let length = bytes.get(9..).and_then(|rest| rest.first_chunk()).map_or(0, |length| u32::from_le_bytes(*length));
        input.take(length.into()).read_to_end(&mut bytes)?;
        let record = Record::parse(&bytes).filter(|_| bytes.len() == FRAME + length as usize);
        Ok(record.map_or(Next::Torn, |record| Next::Record(record, bytes.len() as u64)))
    }

    fn parse(bytes: &[u8]) -> Option<Record> {
        let (kind, rest) = checked(bytes)?.split_first()?;
        let (position, rest) = rest.split_first_chunk()?;
        let data = rest.get(4..)?;
        let content = match kind {
            b'B' => Content::Bytes(data.to_vec()),
            b'E' => Content::End { host: String::from_utf8_lossy(data).into_owned() },
            b'C' => Content::Counts(serde_json::from_slice(data).ok()?),
            _ => return None,
        };
        Some(Record { position: u64::from_le_bytes(*position), content })
    }
}

/// `bytes` without the checksum that ends them, if it is right.
pub fn checked(bytes: &[u8]) -> Option<&[u8]> {
    let (body, sum) = bytes.split_last_chunk()?;
    (CRC.checksum(body) == u32::from_le_bytes(*sum)).then_some(body)
}
