//! The pictures whose places follow from the values alone, with no layout to compute.

mod bars;
mod bins;
mod board;
mod gantt;
mod grid;
mod tray;
mod values;

pub(crate) use bars::draw as bars;
pub(crate) use bins::draw as bins;
pub(crate) use board::draw as board;
pub(crate) use gantt::draw as gantt;
