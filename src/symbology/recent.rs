//! The symbols that this thread encoded last. Each stage of a label asks for the same ones, and so may the next label.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::Arc;

use super::{Code, DataError, Symbol, encode};

const MOST_KEPT: usize = 16;

thread_local! {
    /// The one that was used last comes first.
    static RECENT: RefCell<VecDeque<(Code, String, Arc<Symbol>)>> = const { RefCell::new(VecDeque::new()) };
}

/// As [`encode`], but the work is not done twice.
pub fn shared(code: &Code, data: &str) -> Result<Arc<Symbol>, DataError> {
    RECENT.with_borrow_mut(|recent| {
        let place = recent.iter().position(|known| known.1 == data && known.0 == *code);
        let known = match place.and_then(|place| recent.remove(place)) {
            Some(known) => known,
            None => (*code, data.to_owned(), Arc::new(encode(code, data)?)),
        };
        let symbol = Arc::clone(&known.2);
        recent.truncate(MOST_KEPT - 1);
        recent.push_front(known);
        Ok(symbol)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::symbology::Symbology;

    #[test]
    fn the_same_data_in_another_code_is_another_symbol() {
        let plain = Code::new(Symbology::Code39);
        let first = shared(&plain, "AB").unwrap();
        assert_eq!(shared(&Code { check: true, ..plain }, "AB").unwrap().scanned, "ABL");
        assert!(Arc::ptr_eq(&first, &shared(&plain, "AB").unwrap()));
    }
}
