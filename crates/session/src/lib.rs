//! A job in, events out: reading, grounding, search and decoding joined up for a host.
//!
//! Nothing here does I/O or reads a clock of its own. A host calls `step` for one slice of work at a time,
//! and between two slices it may show progress, stop, or do nothing for as long as it likes.

mod analysis;
mod classroom;
mod cnf_job;
mod context;
mod export;
mod grounded;
mod outside;
mod reading;
mod run;
mod scene;
mod session;
#[cfg(test)]
mod tests;
mod values;
mod work;

pub use classroom::{Classroom, Explaining};
pub use export::{Export, Exported};
pub use groundwork_protocol::{Halt, Stop};
pub use groundwork_solve::Encoding;
pub use outside::{OutsideSolver, SolverReply};
pub use reading::kind_of;
pub use run::Run;
pub use session::Session;
pub use work::{Watcher, Work};
