//! Checks on the lowered form, and the warnings that catch slips of the pen.

mod spelling;
mod strata;
mod symbols;
mod variables;

pub(crate) use spelling::{is_slip_of, nearest};
pub(crate) use strata::strata;
pub(crate) use symbols::{Symbols, Use};
pub(crate) use variables::{Occurrences, each_variable, variables};
