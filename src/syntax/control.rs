//! The control sequences of ECMA-48: `CSI`, decimal parameters, and the bytes that name the function.

use super::{Cutter, Token};
use crate::source::notation::quoted;

const ESC: u8 = 0x1B;
const CSI: u8 = 0x9B;
/// No printer takes a longer one.
const LONGEST: usize = 256;

/// A control sequence that lies ahead of a cutter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sequence<'a> {
    introducer: usize,
    /// One of `< = > ?` ahead of the parameters.
    pub private: Option<u8>,
    parameters: &'a [u8],
    /// The intermediate bytes and the final one, such as `b" G"`. Empty if the sequence breaks off.
    pub function: &'a [u8],
}

impl<'a> Sequence<'a> {
    /// Nothing is used up. `eight_bit` tells whether the byte 9B starts one too.
    pub fn ahead<K>(cutter: &mut Cutter<'a, K>, eight_bit: bool) -> Option<Sequence<'a>> {
        let introducer = match cutter.peek()? {
            CSI if eight_bit => 1,
            ESC if cutter.ahead(2) == [ESC, b'['] => 2,
            _ => return None,
        };
        Sequence::after(cutter, introducer)
    }

    /// The one that follows an introducer of so many bytes.
    pub fn after<K>(cutter: &mut Cutter<'a, K>, introducer: usize) -> Option<Sequence<'a>> {
        let body = cutter.unread().get(introducer..)?;
        let digits = body.iter().take(LONGEST).take_while(|byte| (0x30..=0x3F).contains(*byte)).count();
        let end =
            digits + body.iter().skip(digits).take(LONGEST).take_while(|byte| (0x20..=0x2F).contains(*byte)).count();
        let is_whole =
            cutter.ahead(introducer + end + 1).get(introducer + end).is_some_and(|byte| (0x40..=0x7E).contains(byte));
        let private = body.first().copied().filter(|byte| (b'<'..=b'?').contains(byte));
        let function = body.get(digits..=end).filter(|_| is_whole).unwrap_or_default();
        Some(Sequence { introducer, private, parameters: body.get(usize::from(private.is_some())..digits)?, function })
    }

    pub fn len(&self) -> usize {
        self.introducer + usize::from(self.private.is_some()) + self.parameters.len() + self.function.len()
    }

    /// Each parameter, or `None` where one is left out. A colon counts as a digit of ten, as Tally's printers have it.
    pub fn numbers(&self) -> impl Iterator<Item = Option<i64>> + 'a {
        let fields = self.parameters.split(|&byte| byte == b';').filter({
            let has_any = !self.parameters.is_empty();
            move |_| has_any
        });
        fields.map(|digits| {
            digits
                .iter()
                .map(|digit| i64::from(digit - b'0'))
                .reduce(|number, digit| (number * 10 + digit).min(i64::from(i32::MAX)))
        })
    }

    /// Uses it up as the token `key`, then a number or `omitted` for each parameter, then `end`.
    pub fn cut<K: Copy>(&self, cutter: &mut Cutter<'a, K>, key: K, omitted: K, end: K) {
        cutter.push(Token::Key(key), self.introducer + usize::from(self.private.is_some()));
        for (index, (number, digits)) in self.numbers().zip(self.parameters.split(|&byte| byte == b';')).enumerate() {
            cutter.skip(usize::from(index > 0));
            cutter.push(number.map_or(Token::Key(omitted), Token::Number), digits.len());
        }
        cutter.push(Token::Key(end), self.function.len());
    }

    /// For messages, such as `` `CSI ? ... h` ``.
    pub fn name(&self) -> String {
        let (private, function) =
            (self.private.map(|byte| format!("{} ", char::from(byte))).unwrap_or_default(), quoted(self.function));
        format!("`CSI {private}... {}`", function.trim_matches('`').replace(' ', "SP "))
    }
}
