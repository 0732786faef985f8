//! The one definition of arithmetic and comparison, for constants and for grounding alike.

use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArithmeticFault {
    /// An error at its place.
    Overflow,
    /// Drops the instance, with one warning a place.
    DivisionByZero,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    Negate,
    Abs,
}

impl UnaryOp {
    #[inline]
    pub fn apply(self, operand: i64) -> Result<i64, ArithmeticFault> {
        match self {
            Self::Negate => operand.checked_neg(),
            Self::Abs => operand.checked_abs(),
        }
        .ok_or(ArithmeticFault::Overflow)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    Min,
    Max,
}

impl BinaryOp {
    #[inline]
    pub fn apply(self, left: i64, right: i64) -> Result<i64, ArithmeticFault> {
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide | Self::Modulo if right == 0 => return Err(ArithmeticFault::DivisionByZero),
            Self::Divide => left.checked_div(right).map(|q| q - i64::from(rounds_up(left, right))),
            Self::Modulo => Some(left.wrapping_rem(right) + if rounds_up(left, right) { right } else { 0 }),
            Self::Power if left == 0 && right < 0 => return Err(ArithmeticFault::DivisionByZero),
            Self::Power => power(left, right),
            Self::Min => Some(left.min(right)),
            Self::Max => Some(left.max(right)),
        }
        .ok_or(ArithmeticFault::Overflow)
    }
}

/// Whether the machine's division, which rounds towards zero, lands above the true quotient.
#[inline]
fn rounds_up(left: i64, right: i64) -> bool {
    left.wrapping_rem(right) != 0 && (left < 0) != (right < 0)
}

/// A negative exponent means `1 / base^-exponent`, rounded down like any division.
fn power(base: i64, exponent: i64) -> Option<i64> {
    let is_negative = base < 0 && exponent % 2 != 0;
    match base {
        0 => Some(i64::from(exponent == 0)),
        1 | -1 => Some(if is_negative { -1 } else { 1 }),
        _ if exponent < 0 => Some(-i64::from(is_negative)),
        _ => base.checked_pow(u32::try_from(exponent).ok()?),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl Comparison {
    /// `order` is `None` between an integer and a symbol, where only `!=` is true.
    #[inline]
    pub fn holds(self, order: Option<Ordering>) -> bool {
        order.map_or(self == Self::NotEqual, |order| match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterEqual => order.is_ge(),
        })
    }

    /// The same test with its sides exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessEqual => Self::GreaterEqual,
            Self::Greater => Self::Less,
            Self::GreaterEqual => Self::LessEqual,
            symmetric => symmetric,
        }
    }

    /// The negation. For the four order tests it is exact only when both sides are of one kind.
    pub fn opposite(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterEqual,
            Self::LessEqual => Self::Greater,
            Self::Greater => Self::LessEqual,
            Self::GreaterEqual => Self::Less,
        }
    }
}
