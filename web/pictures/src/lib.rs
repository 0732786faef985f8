//! What the playground shows of a model: its picture or its table, with exports. Also the lessons' card.
//! The drawing itself is `groundwork_view`'s; this crate puts it in the page and makes it respond.

mod browser;
mod camera;
mod export;
mod gestures;
mod lesson;
mod picture;
mod sheet;
mod stage;
mod toolbar;

pub use export::download;
pub use groundwork_view::{Choice, Mark, Overlay};
pub use lesson::{Lesson, LessonProps, prose};
pub use picture::{Pick, Picture, PictureProps};
