//! Reads a job on one thread while another works on its steps.

use std::io::{self, Write};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::{panic, thread};

use super::Replay;
use crate::diagnostic::{Diagnostics, Tally};
use crate::model::{Kind, Step};

/// A batch goes when it weighs this much: about one for each field, and for each 256 bytes of an image.
const BATCH_WEIGHT: usize = 512;
const MOST_BATCHES_UNDER_WAY: usize = 3;
const PIECE: usize = 1 << 16;

/// A step, whether it is sound, and what the reader had found by then.
type Batch = Vec<(Step, bool, Tally)>;

enum Reply {
    Bytes(Vec<u8>),
    Taken,
}

/// The working thread's end.
pub struct Relay {
    batches: Receiver<(Batch, Tally)>,
    replies: SyncSender<Reply>,
    batch: std::vec::IntoIter<(Step, bool, Tally)>,
    /// What the reader had found at the end of the batch.
    tally: Tally,
    gave_a_design: bool,
    /// The worker's own findings. Its counts include the reader's.
    pub diagnostics: Diagnostics,
}

/// Carries the worker's output to the reading thread, which holds the caller's writer.
pub struct Outlet {
    replies: SyncSender<Reply>,
    waiting: Vec<u8>,
}

impl Relay {
    /// The step, and whether it was read without a failing diagnostic.
    pub fn next(&mut self) -> Option<(Step, bool)> {
        if std::mem::take(&mut self.gave_a_design) {
            self.diagnostics.next_label();
        }
        loop {
            if let Some((step, is_sound, tally)) = self.batch.next() {
                self.diagnostics.count_also(tally);
                self.gave_a_design = matches!(step, Step::Store(_) | Step::Print(..));
                return Some((step, is_sound));
            }
            self.diagnostics.count_also(self.tally);
            let (batch, tally) = self.batches.recv().ok()?;
            self.replies.send(Reply::Taken).ok()?;
            (self.batch, self.tally) = (batch.into_iter(), tally);
        }
    }
}

impl Write for Outlet {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.waiting.extend_from_slice(bytes);
        if self.waiting.len() >= PIECE {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.replies.send(Reply::Bytes(std::mem::take(&mut self.waiting))).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

fn weight(step: &Step) -> usize {
    let of_image = |image: &crate::model::Image| image.picture.bytes() / 256;
    let of_kind = |kind: &Kind| 1 + if let Kind::Image(image) = kind { of_image(image) } else { 0 };
    4 + match step {
        Step::Store(label) | Step::Print(label, _) => label.elements.iter().map(|element| of_kind(&element.kind)).sum(),
        Step::StoreImage(image, _) => of_image(image),
        Step::Device(_) => 0,
    }
}

impl Replay<'_> {
    /// `glance` sees each step on the reading thread, and `work` takes them all on another. What it writes reaches `out`.
    pub fn relay(
        &mut self,
        out: &mut dyn Write,
        mut glance: impl FnMut(&Step, &mut Diagnostics),
        work: impl FnOnce(&mut Relay, &mut Outlet) -> io::Result<()> + Send,
    ) -> io::Result<()> {
        let ((to_worker, batches), (replies, from_worker)) = (sync_channel(MOST_BATCHES_UNDER_WAY), sync_channel(16));
        let mut outlet = Outlet { replies: replies.clone(), waiting: Vec::new() };
        let (batch, tally, gave_a_design) = Default::default();
        let mut relay =
            Relay { batches, replies, batch, tally, gave_a_design, diagnostics: self.diagnostics.sibling() };
        thread::scope(|scope| {
            let worker = thread::Builder::new()
                .spawn_scoped(scope, move || work(&mut relay, &mut outlet).map(|()| relay.diagnostics))?;
            let mut feeder = Feeder { to_worker, from_worker, under_way: 0, out };
            let read = self.with_steps(|steps| {
                let (mut batch, mut heft) = (Vec::new(), 0);
                while let Some((step, is_sound)) = steps.next()? {
                    glance(&step, steps.diagnostics());
                    heft += weight(&step);
                    batch.push((step, is_sound, steps.diagnostics().tally()));
                    if heft >= BATCH_WEIGHT {
                        feeder.send(std::mem::take(&mut batch), steps.diagnostics().tally())?;
                        heft = 0;
                    }
                }
                feeder.send(batch, steps.diagnostics().tally())
            });
            // Either way the channels close here, which ends the worker.
            let written = read.and_then(|()| feeder.finish(self.diagnostics.tally()));
            let found = worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
            written?;
            self.diagnostics.absorb(found?);
            Ok(())
        })
    }
}

/// The reading thread's end.
struct Feeder<'a> {
    to_worker: SyncSender<(Batch, Tally)>,
    from_worker: Receiver<Reply>,
    under_way: usize,
    out: &'a mut dyn Write,
}

impl Feeder<'_> {
    /// It waits only on the worker's replies, so that neither thread can block the other for good.
    fn send(&mut self, batch: Batch, tally: Tally) -> io::Result<()> {
        while self.under_way >= MOST_BATCHES_UNDER_WAY {
            match self.from_worker.recv() {
                Ok(Reply::Bytes(bytes)) => self.out.write_all(&bytes)?,
                Ok(Reply::Taken) => self.under_way -= 1,
                Err(_) => break,
            }
        }
        // A worker that has stopped gives its own reason when it is joined.
        self.under_way += usize::from(self.to_worker.send((batch, tally)).is_ok());
        Ok(())
    }

    fn finish(mut self, tally: Tally) -> io::Result<()> {
        self.send(Vec::new(), tally)?;
        drop(self.to_worker);
        for reply in self.from_worker {
            if let Reply::Bytes(bytes) = reply {
                self.out.write_all(&bytes)?;
            }
        }
        self.out.flush()
    }
}
