//! Bytes that are spelt in hexadecimal digits.

pub fn byte([high, low]: [u8; 2]) -> Option<u8> {
    let digit = |digit| char::from(digit).to_digit(16);
    u8::try_from(digit(high)? << 4 | digit(low)?).ok()
}

/// `None` unless it is all pairs of digits.
pub fn bytes(digits: &[u8]) -> Option<Vec<u8>> {
    let (pairs, []) = digits.as_chunks() else { return None };
    pairs.iter().map(|&pair| byte(pair)).collect()
}

/// Data after `STX KEY`: digits between two delimiters are bytes, and with no digits the pair is one delimiter.
pub fn unescaped(data: &[u8], delimiter: u8) -> Vec<u8> {
    let mut pieces = data.split(|&byte| byte == delimiter);
    let mut plain = pieces.next().unwrap_or_default().to_vec();
    while let Some(piece) = pieces.next() {
        match bytes(piece).and_then(|meant| Some((meant, pieces.next()?))) {
            Some((meant, after)) if meant.is_empty() => plain.extend([delimiter].iter().chain(after)),
            Some((meant, after)) => plain.extend(meant.iter().chain(after)),
            None => plain.extend([delimiter].iter().chain(piece)),
        }
    }
    plain
}
