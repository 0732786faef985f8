//! Declarative problem solving in NP-SPEC, PS+ and Choice Datalog.
//!
//! Write what a solution is, add data, and ask for one model, all of them, or their number.
//!
//! ```
//! use groundwork::{Language, Problem};
//!
//! let rules = "
//!     SPECIFICATION
//!       Partition({1..n}, colour, 3).
//!       fail <-- edge(X,Y), colour(X,C), colour(Y,C).";
//! let triangle = Problem::new(Language::NpSpec, rules)
//!     .constant("n", 3)
//!     .facts("edge", [[1, 2], [2, 3], [3, 1]]);
//!
//! let model = triangle.solve()?.expect("three colours are enough");
//! for tuple in model.tuples("colour") {
//!     println!("node {} has colour {}", tuple[0], tuple[1]);
//! }
//! assert_eq!(triangle.count()?, 6);
//! # Ok::<(), groundwork::Error>(())
//! ```
//!
//! A limit is always an [`Error`], and never looks like the absence of a model.

#![deny(missing_docs)]

mod error;
mod model;
mod problem;

pub use error::{Diagnostic, Error};
pub use model::{Model, Value};
pub use problem::{Language, Limit, Models, Problem};

#[cfg(test)]
mod tests;

/// Runs the manual's examples.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
