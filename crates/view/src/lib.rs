//! Chooses a picture for a program and draws its models as SVG.
//!
//! The choice rests on the shape of the predicates and on `#view`, never on names. Nothing here knows of a
//! browser: the page, its exports and the library's thumbnails all show the same markup.

mod choose;
mod directive;
mod draw;
mod facts;
mod figure;
mod graph;
mod overlay;
mod paint;
mod painter;
mod pick;
mod table;
mod view;

pub use choose::views;
pub use directive::{ViewProblem, check_view};
pub use facts::Facts;
pub use figure::{Figure, Point, Shape, Spot};
pub use overlay::{Mark, Overlay};
pub use paint::{Style, Theme, mark_swatch};
pub use painter::{Painter, Undrawn, svg, thumbnail};
pub use pick::Choice;
pub use table::{Sort, Table};
pub use view::{Kind, View};
