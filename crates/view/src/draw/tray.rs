//! Chips: items as small labelled boxes, and the tray that holds those that have no place yet.

use groundwork_protocol::Value;

use crate::facts::{Entry, distinct, held, label, position};
use crate::figure::{Noun, Point, Shape, Spot, point};
use crate::paint::{Canvas, Classes, MAX_OPTIONS, Meaning, Path, Swatch, shorten, text_width};

pub(super) const GAP: f32 = 6.0;
const TEXT: f32 = 14.0;

/// An item and what is known of where it goes.
pub(super) struct Item<'i, 'a> {
    pub(super) noun: Noun,
    pub(super) value: &'a Value,
    pub(super) entries: &'i [Entry<'a>],
}

impl Item<'_, '_> {
    /// Draws the item as a box with its text and marks, and makes it a spot.
    pub(super) fn draw(
        &self,
        canvas: &mut Canvas,
        corner: Point,
        size: Point,
        swatch: Option<Swatch>,
        text: &str,
    ) {
        let theme = canvas.theme;
        let outline = Path::rectangle(corner, size, (size.x.min(size.y) * 0.2).min(8.0));
        let body = match &swatch {
            Some(swatch) => swatch.paint(canvas, &outline),
            None => canvas.path(&outline).fill(theme.node).stroke(theme.edge, 1.0),
        };
        body.shows(held(self.entries)).end();
        if size.y >= 8.0 && size.x >= 8.0 {
            canvas.fitted_text(
                corner + size * 0.5,
                size - point(3.0, 0.0),
                (size.y.min(size.x) * 0.36).clamp(TEXT, if text.len() > 3 { 16.0 } else { 22.0 }),
                swatch.map_or(theme.node_ink, |swatch| swatch.ink),
                text,
            );
        }
        let shape = Shape::Box { corner, size };
        canvas.marks(&shape, self.entries, Meaning::of(self.entries, 1));
        canvas.spots.push(Spot::single(shape, self.noun, self.value));
    }
}

/// A size that fits every one of the values.
pub(super) fn chip_size(values: &[&Value]) -> Point {
    let widest = values.iter().map(|value| text_width(&label(value), TEXT)).fold(0.0, f32::max);
    point((widest + 14.0).clamp(38.0, 130.0), 38.0)
}

pub(super) struct Tray {
    chip: Point,
    across: usize,
    width: f32,
}

impl Tray {
    const HEADING: f32 = 30.0;
    /// Under each chip, for the values that it can still take.
    const FOOT: f32 = 14.0;

    pub(super) fn new(values: &[&Value], width: f32) -> Tray {
        let chip = point(chip_size(values).x, 30.0);
        Tray { chip, across: (((width - 24.0) / (chip.x + GAP)) as usize).max(1), width }
    }

    pub(super) fn height(&self, count: usize) -> f32 {
        let lines = count.div_ceil(self.across) as f32;
        if count == 0 { 0.0 } else { Tray::HEADING + lines * (self.chip.y + Tray::FOOT) }
    }

    /// Each of `count` items has a slot of its own, so that one leaving does not move the others.
    pub(super) fn draw(
        &self,
        canvas: &mut Canvas,
        top: f32,
        count: usize,
        items: &[(usize, Item)],
        classes: &Classes,
    ) {
        if !items.is_empty() {
            canvas.caption(point(self.width / 2.0, top + 14.0), 12.0, "middle", "not placed");
        }
        let left = (self.width - count.min(self.across) as f32 * (self.chip.x + GAP) + GAP) / 2.0;
        for (slot, item) in items {
            let (column, line) = ((slot % self.across) as f32, (slot / self.across) as f32);
            let corner = point(
                left + column * (self.chip.x + GAP),
                top + Tray::HEADING + line * (self.chip.y + Tray::FOOT),
            );
            item.draw(canvas, corner, self.chip, None, &label(item.value));
            let under = corner + point(self.chip.x / 2.0, self.chip.y + 3.0);
            if classes.values.len() <= MAX_OPTIONS && item.noun == Noun::Item {
                let radius = (self.chip.x / (classes.values.len() as f32 * 2.6 + 0.8)).min(4.0);
                canvas.options(under, radius, classes, item.entries);
            } else if let Some(range) = remaining_range(&classes.values, item.entries) {
                canvas.caption(
                    under + point(0.0, 4.0),
                    9.5,
                    "middle",
                    &shorten(&range, self.chip.x + GAP, 9.5),
                );
            }
        }
    }
}

/// The first and the last value that is not ruled out, once some are.
fn remaining_range(values: &[&Value], entries: &[Entry]) -> Option<String> {
    let denied = entries.iter().filter(|entry| entry.marks.say_false());
    let denied = distinct(denied.filter_map(|entry| entry.optional(1)).collect());
    let mut open = values.iter().filter(|value| position(&denied, value).is_none());
    let first = open.next().filter(|_| !denied.is_empty())?;
    Some(format!("{}–{}", label(first), label(open.next_back().unwrap_or(first))))
}
