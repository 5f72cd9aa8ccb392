//! The check digit of a price inside a UPC-A or EAN-13, which `V` asks for (GS1 General Specifications, 7.9).

type Weight = [u8; 10];

const TWO_MINUS: Weight = [0, 2, 4, 6, 8, 9, 1, 3, 5, 7];
const THREE: Weight = [0, 3, 6, 9, 2, 5, 8, 1, 4, 7];
const FIVE_PLUS: Weight = [0, 5, 1, 6, 2, 7, 3, 8, 4, 9];
const FIVE_MINUS: Weight = [0, 5, 9, 4, 8, 3, 7, 2, 6, 1];

/// The data with a digit for its `V`, if a price of four or five digits follows that.
pub fn with_check(spelt: &str) -> Option<String> {
    let (item, price) = spelt.split_once('V')?;
    let sum = |weights: &[Weight]| -> Option<u8> {
        let product = |(digit, weight): (char, &Weight)| weight.get(digit.to_digit(10)? as usize).copied();
        price.chars().zip(weights).map(product).sum()
    };
    let check = match price.len() {
        4 => usize::from(sum(&[TWO_MINUS, TWO_MINUS, THREE, FIVE_MINUS])? * 3 % 10),
        5 => {
            let wanted = (10 - sum(&[FIVE_PLUS, TWO_MINUS, FIVE_MINUS, FIVE_PLUS, TWO_MINUS])? % 10) % 10;
            FIVE_MINUS.iter().position(|&product| product == wanted)?
        }
        _ => return None,
    };
    Some(format!("{item}{check}{price}"))
}
