//! The brushes that every kind of picture shares.

mod canvas;
mod marks;
mod palette;
mod path;
mod theme;

pub(crate) use canvas::{Canvas, TEXT_DEFAULTS, shorten, text_width};
pub use marks::mark_swatch;
pub(crate) use marks::{MAX_OPTIONS, Meaning, is_narrowed};
pub(crate) use palette::{Classes, Swatch};
pub(crate) use path::Path;
pub use theme::{Style, Theme};
