//! The jobs and events that pass between a host (the command line, the page) and the core.
//! Plain data, so that the page links none of the solver.

mod event;
mod job;
mod model;

pub use event::*;
pub use job::*;
pub use model::*;
