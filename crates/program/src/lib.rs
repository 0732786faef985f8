//! Checks, and the lowering of all three languages to one form.

mod arithmetic;
mod check;
mod compile;
mod data;
mod form;
mod lower;
mod value;

pub use arithmetic::{ArithmeticFault, BinaryOp, Comparison, UnaryOp};
pub use compile::{Compiled, ConstantOutline, Limits, Outline, PredicateOutline, Source, compile};
pub use data::{Data, ImportedConstant, ImportedRelation};
pub use form::*;
pub use value::{Table, Value, Values};
