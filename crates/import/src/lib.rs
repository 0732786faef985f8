//! Files as people have them: bytes become text, and data files become relations.
//!
//! Invariant: a reader changes no value and drops no row without a diagnostic that says so.

mod cnf;
mod encoding;
mod graph;
mod job_shop;
mod kind;
mod table;
mod words;

pub use cnf::{Cnf, read_cnf};
pub use encoding::{check_encoding, decode};
pub use graph::{read_graph, read_hamiltonian};
pub use groundwork_program::Source as Input;
pub use job_shop::read_job_shop;
pub use kind::{Kind, kind_of, relation_name};
pub use table::{Preview, preview_table, read_table};
