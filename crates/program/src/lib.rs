//! Checks, and the lowering of all three languages to one form.

mod arithmetic;
mod form;
mod value;

pub use arithmetic::{ArithmeticFault, BinaryOp, Comparison, UnaryOp};
pub use form::*;
pub use value::{Table, Value, Values};
