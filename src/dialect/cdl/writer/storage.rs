//! What goes on the printer's drive: pictures, and the names of pictures and formats.

use std::collections::HashMap;
use std::sync::Arc;

use super::send;
use crate::bitmap::pcx;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::Writing;
use crate::dialect::cdl::{ENCODING, LONGEST_NAME, STX, Variant, drive};
use crate::model::{Action, Kind, Label, Memory, Picture};
use crate::source::Span;

/// Starts the names that are made up here.
const OWN_PREFIX: &str = "LC";

/// The source's name, or one made from it if the printer cannot spell it.
pub fn name(variant: Variant, source: &str, span: Span, diagnostics: &mut Diagnostics) -> String {
    let is_plain = source.chars().all(|character| !character.is_control() && ENCODING.holds(character));
    if is_plain && (1..=LONGEST_NAME).contains(&source.chars().count()) && !source.ends_with(' ') {
        return source.to_owned();
    }
    let made_up = digest(source);
    let message = format!("{} cannot spell the name `{source}`, so `{made_up}` stands for it", variant.title());
    diagnostics.warning(Code::PrinterLimit, span, message);
    made_up
}

/// FNV-1a, which is the same in every release, so that jobs converted apart agree.
fn digest(name: &str) -> String {
    let hash = name.bytes().fold(0x811C_9DC5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{OWN_PREFIX}{hash:08X}")
}

/// The names of a label's pictures.
pub type Logos<'a> = HashMap<&'a Picture, String>;

/// The pictures that have been sent, by name.
pub struct Pictures {
    variant: Variant,
    /// The last `STX x` of the source, unless a download has followed.
    deletion: Vec<u8>,
    sent: HashMap<String, Arc<Picture>>,
}

impl Pictures {
    pub fn new(variant: Variant) -> Pictures {
        Pictures { variant, deletion: Vec::new(), sent: HashMap::new() }
    }

    /// Returns whether the command deletes one picture, and leaves all else.
    pub fn forget_deleted(&mut self, action: &Action) -> bool {
        let Action::Other { command, .. } = action else { return false };
        let [STX, b'x', _, b'G', name @ ..] = command.as_slice() else { return false };
        self.sent.remove(&ENCODING.decode(name.trim_ascii_end()));
        self.deletion.clone_from(command);
        true
    }

    pub fn store(&mut self, picture: &Arc<Picture>, span: Span, out: &mut Writing<'_>) {
        if let Some(source) = &picture.name {
            let name = name(self.variant, source, span, out.diagnostics);
            self.download(&name, picture.memory, picture, out.bytes);
        }
    }

    /// Sends the pictures that the printer lacks for a label.
    ///
    /// Those without a name take numbered slots, which the next label uses again, so that the drive does not fill.
    /// A format that is `saved_as` a name has slots of its own, on its own drive.
    pub fn provide<'a>(
        &mut self,
        label: &'a Label,
        saved_as: Option<&str>,
        is_printed: bool,
        out: &mut Writing<'_>,
    ) -> Logos<'a> {
        let (mut logos, mut slots) = (Logos::new(), 0);
        for element in label.elements.iter() {
            let Kind::Image(image) = &element.kind else { continue };
            if logos.contains_key(&*image.picture) {
                continue;
            }
            let own =
                image.picture.name.as_ref().map(|source| name(self.variant, source, element.span, out.diagnostics));
            let own = own.filter(|own| logos.values().all(|taken| taken != own));
            // A format that is only stored must not undo a later download of its logo.
            let is_superseded = !is_printed && own.as_ref().is_some_and(|own| self.sent.contains_key(own));
            let memory = if own.is_some() { image.picture.memory } else { label.memory };
            let name = own.unwrap_or_else(|| {
                slots += 1;
                format!("{}_{slots}", saved_as.map_or(OWN_PREFIX.to_owned(), digest))
            });
            if !is_superseded {
                self.download(&name, memory, &image.picture, out.bytes);
            }
            logos.insert(&image.picture, name);
        }
        logos
    }

    fn download(&mut self, name: &str, memory: Memory, picture: &Arc<Picture>, bytes: &mut Vec<u8>) {
        let Some(bitmap) = picture.bitmap.as_ref().filter(|_| self.sent.get(name) != Some(picture)) else { return };
        let (drive, mut deletion) = (drive::letter(self.variant, memory), Vec::new());
        // DPL's drivers delete a picture before they send another of its name.
        send(&format!("\x02x{drive}G{name}"), &mut deletion);
        if self.variant == Variant::Dpl && std::mem::take(&mut self.deletion) != deletion {
            bytes.extend(deletion);
        }
        // Without `SOH D`, an SOH byte in the file would start a command.
        send("\x01D", bytes);
        send(&format!("\x02I{drive}P{name}"), bytes);
        bytes.extend(pcx::encode(bitmap));
        self.sent.insert(name.to_owned(), Arc::clone(picture));
    }
}
