//! The buttons, fields, icons and wording that the page and the classroom share. Styled by web/styles/controls.css.

pub mod icons;
mod widgets;
mod wording;

pub use widgets::{Button, field, select, switch, tabs, text_input};
pub use wording::{counted, grouped, sentence};
