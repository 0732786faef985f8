//! What a cell holds.

use groundwork_syntax::{is_dash, is_invisible};

use crate::words::integer;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Empty,
    Integer(i64),
    /// Digits beyond 64 bits.
    Huge,
    /// A number that is not written as an integer: `1.5`, `1,5`, `1 000`, `1E+05`, `5%`, `$5`, `(5)`.
    Decimal,
    Text,
}

impl Content {
    #[inline]
    pub(super) fn of(cell: &str) -> Self {
        match integer(cell) {
            Some(number) => Self::Integer(number),
            None if cell.is_empty() => Self::Empty,
            None if cell.starts_with(char::is_alphabetic) => Self::Text,
            None => Self::of_irregular(&cell.replace(is_invisible, "")),
        }
    }

    fn of_irregular(cell: &str) -> Self {
        let signless = without_sign(cell);
        let unsigned =
            signless.trim_matches(|c: char| "$€£¥%()".contains(c) || is_dash(c) || c.is_whitespace());
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, without_sign(exponent)),
            None => (unsigned, "0"),
        };
        let groups: Vec<&str> = mantissa.split(['.', ',', '\'', ' ', '\u{a0}', '\u{202f}']).collect();
        // Dates and version numbers have inner groups that are not thousands.
        let is_grouped = groups.len() < 3 || groups[1..groups.len() - 1].iter().all(|group| group.len() == 3);
        match () {
            _ if is_digits(signless) => Self::Huge,
            _ if is_digits(&groups.concat()) && is_digits(exponent) && is_grouped => Self::Decimal,
            _ => Self::Text,
        }
    }

    pub(super) fn is_number(self) -> bool {
        !matches!(self, Self::Empty | Self::Text)
    }
}

fn without_sign(text: &str) -> &str {
    text.strip_prefix(|c| c == '+' || is_dash(c)).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
