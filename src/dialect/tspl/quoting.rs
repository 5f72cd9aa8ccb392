//! Strings between quotes, and their escapes.

pub const QUOTE_ESCAPE: &[u8] = b"\\[\"]";
/// Some makers spell a line feed with `A`. The writer takes the first that fits.
const ESCAPES: [(&[u8], u8); 4] = [(QUOTE_ESCAPE, b'"'), (b"\\[R]", b'\r'), (b"\\[L]", b'\n'), (b"\\[A]", b'\n')];

pub fn unescaped(mut spelt: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(spelt.len());
    while let Some((&first, rest)) = spelt.split_first() {
        let escape = ESCAPES.iter().find_map(|&(escape, byte)| Some((byte, spelt.strip_prefix(escape)?)));
        let (byte, rest) = escape.unwrap_or((first, rest));
        bytes.push(byte);
        spelt = rest;
    }
    bytes
}

/// An expression for `bytes`, in which nothing passes for an escape, a line end or an immediate command.
/// Only a block is sure to read a line break from its escape.
pub fn quoted(bytes: &[u8], in_block: bool) -> Vec<u8> {
    let mut terms: Vec<Vec<u8>> = Vec::new();
    let mut is_open = false;
    for (at, &byte) in bytes.iter().enumerate() {
        let next = bytes.get(at + 1);
        let escape = ESCAPES.iter().find(|escape| escape.1 == byte && (in_block || byte == b'"'));
        let is_risky = match byte {
            b'\\' => matches!(next, None | Some(b'[' | ..b' ')),
            b'~' => matches!(next, Some(b'!' | b'#')),
            _ => byte < b' ' && escape.is_none(),
        };
        if is_risky {
            terms.push(format!("CHR$({byte})").into());
        } else {
            terms.extend((!is_open).then(|| b"\"\"".to_vec()));
            if let Some(term) = terms.last_mut() {
                term.pop();
                term.extend(escape.map_or(&[byte][..], |escape| escape.0).iter().chain(b"\""));
            }
        }
        is_open = !is_risky;
    }
    if terms.is_empty() { b"\"\"".to_vec() } else { terms.join(&b'+') }
}
