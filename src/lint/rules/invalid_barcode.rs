use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::InvalidBarcode,
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "The symbology cannot hold the data.",
    explanation: "A character is outside its set, or the data has the wrong length. The bar code is not printed. For\n\
        small letters in a code of capitals, the capitals are offered as a guess.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n1A6206000500050lot7\nE\n",
        good: "<STX>L\nD11\n1A6206000500050LOT7\nE\n",
    },
    check: Check::Reading,
};
