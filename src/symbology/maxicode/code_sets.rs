//! Spells bytes in the five code sets, in as few codewords as can be.

/// Each set's characters in order of value. `#` in sets B to E, and `!` in set A, hold the place of a function.
const SETS: [&[u8]; 5] = [
    b"\rABCDEFGHIJKLMNOPQRSTUVWXYZ!\x1C\x1D\x1E! !\"#$%&'()*+,-./0123456789:",
    b"`abcdefghijklmnopqrstuvwxyz#\x1C\x1D\x1E#{#}~\x7F;<=>?[\\]^_ ,./:@!|",
    b"\xC0\xC1\xC2\xC3\xC4\xC5\xC6\xC7\xC8\xC9\xCA\xCB\xCC\xCD\xCE\xCF\xD0\xD1\xD2\xD3\xD4\xD5\xD6\xD7\xD8\xD9\xDA\
      #\x1C\x1D\x1E#\xDB\xDC\xDD\xDE\xDF\xAA\xAC\xB1\xB2\xB3\xB5\xB9\xBA\xBC\xBD\xBE\
      \x80\x81\x82\x83\x84\x85\x86\x87\x88\x89# ",
    b"\xE0\xE1\xE2\xE3\xE4\xE5\xE6\xE7\xE8\xE9\xEA\xEB\xEC\xED\xEE\xEF\xF0\xF1\xF2\xF3\xF4\xF5\xF6\xF7\xF8\xF9\xFA\
      #\x1C\x1D\x1E#\xFB\xFC\xFD\xFE\xFF\xA1\xA8\xAB\xAF\xB0\xB4\xB7\xB8\xBB\xBF\
      \x8A\x8B\x8C\x8D\x8E\x8F\x90\x91\x92\x93\x94# ",
    b"\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C\x0D\x0E\x0F\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1A\
      ###\x1B#\x1C\x1D\x1E\x1F\x9F\xA0\xA2\xA3\xA4\xA5\xA6\xA7\xA9\xAD\xAE\xB6\
      \x95\x96\x97\x98\x99\x9A\x9B\x9C\x9D\x9E# ",
];
const A: usize = 0;
const B: usize = 1;

const ECI: u8 = 27;
/// Nine digits follow in five codewords.
const NUMERIC_SHIFT: u8 = 31;
const PAD: u8 = 33;
/// In set B: the next two or three codewords are of set A.
const LONG_SHIFTS: [(usize, u8); 2] = [(2, 56), (3, 57)];
/// In sets C to E.
const LATCH_A: u8 = 58;
/// From A to B, from B to A, and from the others to B.
const LATCH: u8 = 63;
/// The shift to each set. Doubled, those to sets C to E latch.
const SHIFTS: [u8; 5] = [59, 59, 60, 61, 62];

/// Exactly `room` codewords, or `None` if the bytes need more.
pub(super) fn fill(bytes: &[u8], eci: Option<u32>, room: usize) -> Option<Vec<u8>> {
    if bytes.len() > 2 * room {
        return None;
    }
    let opening = eci.map(|eci| vec![ECI, eci as u8]).unwrap_or_default();
    let (set, mut codewords) = shortest(bytes, opening).filter(|(_, codewords)| codewords.len() <= room)?;
    if set > B {
        codewords.push(LATCH_A);
    }
    codewords.resize(room, PAD);
    Some(codewords)
}

pub(super) fn in_set_a(byte: u8) -> Option<u8> {
    value(A, byte)
}

fn value(set: usize, byte: u8) -> Option<u8> {
    let placeholder = if set == A { b'!' } else { b'#' };
    SETS.get(set)?.iter().position(|&member| member == byte && byte != placeholder).map(|at| at as u8)
}

/// The set in force at the end, and the codewords.
fn shortest(bytes: &[u8], opening: Vec<u8>) -> Option<(usize, Vec<u8>)> {
    // For each count of bytes, the best spelling that ends in each set.
    let mut best: Vec<[Option<Vec<u8>>; 5]> = vec![Default::default(); bytes.len() + 1];
    *best.first_mut()?.first_mut()? = Some(opening);
    for at in 0..bytes.len() {
        let reached = std::mem::take(best.get_mut(at)?);
        for set in 0..SETS.len() {
            let latched = spellings(&reached).map(|(from, so_far)| [so_far.as_slice(), &latch(from, set)].concat());
            let before = latched.min_by_key(Vec::len)?;
            for (count, codewords) in steps(set, bytes.get(at..)?) {
                let known = best.get_mut(at + count)?.get_mut(set)?;
                if known.as_ref().is_none_or(|known| known.len() > before.len() + codewords.len()) {
                    *known = Some([before.as_slice(), &codewords].concat());
                }
            }
        }
    }
    spellings(best.last()?).min_by_key(|(_, codewords)| codewords.len()).map(|(set, best)| (set, best.clone()))
}

fn spellings(by_set: &[Option<Vec<u8>>]) -> impl Iterator<Item = (usize, &Vec<u8>)> {
    by_set.iter().enumerate().filter_map(|(set, spelling)| Some((set, spelling.as_ref()?)))
}

fn latch(from: usize, to: usize) -> Vec<u8> {
    match (from, to) {
        _ if from == to => Vec::new(),
        (B, A) | (_, B) => vec![LATCH],
        (_, A) => vec![LATCH_A],
        _ => SHIFTS.get(to).map(|shift| vec![*shift; 2]).unwrap_or_default(),
    }
}

/// Each way to spell the first of `bytes` and stay in `set`, with the count of bytes that it takes.
fn steps(set: usize, bytes: &[u8]) -> impl Iterator<Item = (usize, Vec<u8>)> {
    let singles = SHIFTS.into_iter().enumerate().filter_map(move |(other, shift)| {
        let value = value(other, *bytes.first()?)?;
        if other == set { Some((1, vec![value])) } else { (set <= B || other > B).then(|| (1, vec![shift, value])) }
    });
    let runs = LONG_SHIFTS.into_iter().filter(move |_| set == B).filter_map(|(count, shift)| {
        let values = bytes.get(..count)?.iter().map(|byte| in_set_a(*byte));
        Some((count, [Some(shift)].into_iter().chain(values).collect::<Option<_>>()?))
    });
    let numeric = bytes.get(..9).filter(|digits| digits.iter().all(u8::is_ascii_digit)).map(|digits| {
        let number = digits.iter().fold(0, |number, digit| number * 10 + u32::from(digit - b'0'));
        (9, [NUMERIC_SHIFT].into_iter().chain((0..5).rev().map(|at| (number >> (6 * at)) as u8 & 0x3F)).collect())
    });
    singles.chain(runs).chain(numeric)
}
