//! The jobs and events that pass between a host (the command line, the page) and the core.
//! Plain data, so that the page links none of the solver.

mod analysis;
pub mod classroom;
mod display;
mod event;
mod export;
mod halt;
mod job;
mod limits;
mod model;

pub use analysis::*;
pub use display::*;
pub use event::*;
pub use export::*;
pub use halt::*;
pub use job::*;
pub use limits::*;
pub use model::*;
