//! The values in a board's squares. Each function takes the entries of every square, or none at all.

use groundwork_protocol::Value;

use super::grid::Grid;
use crate::facts::{Entry, held, label, position};
use crate::figure::point;
use crate::paint::{Canvas, Classes, Path, Swatch, is_narrowed};

/// Enough for a Sudoku of 16 by 16.
const MAX_PENCIL_MARKS: usize = 4096;
const SHADES: usize = 8;

pub(super) fn draw(
    canvas: &mut Canvas,
    grid: &Grid,
    values: &[Vec<Entry>],
    given: &[Vec<Entry>],
    classes: &Classes,
) {
    let tiles = !classes.are_integers();
    for square in 0..values.len().max(given.len()) {
        let [values, given] =
            [values, given].map(|squares| squares.get(square).map_or(&[][..], Vec::as_slice));
        draw_square(canvas, grid, square, values, held(given), tiles.then_some(classes));
        let few = classes.values.len() * grid.squares() <= MAX_PENCIL_MARKS;
        if few && held(values).is_none() && is_narrowed(values) {
            draw_remaining(canvas, grid, square, values, &classes.values);
        }
    }
}

/// Numbers stand on the square, in ink if given; names lie on coloured tiles, one above another.
fn draw_square(
    canvas: &mut Canvas,
    grid: &Grid,
    square: usize,
    values: &[Entry],
    given: Option<&Entry>,
    tiles: Option<&Classes>,
) {
    let (theme, corner) = (canvas.theme, grid.corner(square));
    if given.is_some() {
        canvas.path(&Path::rectangle(corner, grid.cell, 0.0)).fill(theme.shade).opacity(0.55).end();
    }
    let mut shown: Vec<&Entry> = values.iter().filter(|entry| entry.holds).collect();
    if shown.is_empty() {
        shown.extend(given.filter(|given| given.optional(2).is_some()));
    }
    let size = point(grid.cell.x, grid.cell.y / shown.len() as f32);
    for (index, &entry) in shown.iter().enumerate() {
        let corner = corner + point(0.0, size.y * index as f32);
        let plain = Swatch::round("none", if given.is_some() { theme.ink } else { theme.accent });
        let swatch = tiles.map_or(plain, |classes| classes.swatch(entry.get(2)).tinted(canvas));
        let inset = point(1.0, 1.0) * (size.y * 0.08).min(4.0);
        swatch
            .paint(canvas, &Path::rectangle(corner + inset, size - inset * 2.0, 6.0))
            .shows(Some(entry))
            .end();
        let largest = if tiles.is_some() { 15.0 } else { size.y * 0.52 };
        canvas.fitted_text(
            corner + size * 0.5,
            point(size.x * 0.86, size.y),
            largest,
            swatch.ink,
            &label(entry.get(2)),
        );
    }
}

/// Pencil marks: the values that are not yet ruled out, each in a corner of its own.
fn draw_remaining(canvas: &mut Canvas, grid: &Grid, square: usize, entries: &[Entry], values: &[&Value]) {
    let across = if grid.cell.x > grid.cell.y { 2 } else { (values.len() as f32).sqrt().ceil() as usize };
    let room = point(grid.cell.x / across as f32, grid.cell.y / values.len().div_ceil(across) as f32) * 0.9;
    for (index, &value) in values.iter().enumerate() {
        if !entries.iter().any(|entry| entry.get(2) == value && entry.marks.say_false()) {
            let offset =
                point(((index % across) as f32 + 0.5) * room.x, ((index / across) as f32 + 0.5) * room.y);
            let at = grid.corner(square) + grid.cell * 0.05 + offset;
            canvas.fitted_text(at, room, 12.0, canvas.theme.muted, &label(value));
        }
    }
}

/// The strokes of 0 to 9 and of the minus sign, in a box that reaches 1 across and 2 down from its centre.
const DIGITS: [&[(i8, i8)]; 11] = [
    &[(-1, -2), (1, -2), (1, 2), (-1, 2), (-1, -2)],
    &[(-1, -1), (0, -2), (0, 2)],
    &[(-1, -2), (1, -2), (1, -1), (-1, 2), (1, 2)],
    &[(-1, -2), (1, -2), (0, 0), (1, 0), (1, 2), (-1, 2)],
    &[(0, -2), (-1, 1), (1, 1), (1, -1), (1, 2)],
    &[(1, -2), (-1, -2), (-1, 0), (1, 0), (1, 2), (-1, 2)],
    &[(0, -2), (-1, 0), (-1, 2), (1, 2), (1, 0), (-1, 0)],
    &[(-1, -2), (1, -2), (0, 2)],
    &[(1, 0), (1, -2), (-1, -2), (-1, 2), (1, 2), (1, 0), (-1, 0)],
    &[(1, 0), (-1, 0), (-1, -2), (1, -2), (1, 0), (0, 2)],
    &[(-1, 0), (1, 0)],
];

/// For thousands of integers. Shading by rank shows the pattern from afar, and the digits are for a close look.
/// They are strokes, because a browser sets all text again at each step of a zoom.
pub(super) fn draw_crowded(canvas: &mut Canvas, grid: &Grid, values: &[Vec<Entry>], classes: &Classes) {
    let theme = canvas.theme;
    let longest = classes.values.iter().map(|value| label(value).len()).fold(1, usize::max);
    let scale = (grid.cell.y / 7.0).min(grid.cell.x / (3.3 * longest as f32 + 1.5));
    let filled: Vec<(usize, &Value)> = values
        .iter()
        .enumerate()
        .filter_map(|(square, entries)| Some((square, held(entries)?.get(2))))
        .collect();
    for filled in filled.chunks(500) {
        let (mut shades, mut digits) = (<[Path; SHADES]>::default(), Path::default());
        for &(square, value) in filled {
            let (shape, text) = (grid.shape(square), label(value));
            let shade =
                position(&classes.values, value).map_or(0, |rank| rank * SHADES / classes.values.len());
            shades[shade].add_shape(&shape, 0.0);
            for (index, digit) in text.chars().enumerate() {
                let strokes = DIGITS[digit.to_digit(10).unwrap_or(10) as usize];
                let strokes: Vec<(f32, f32)> = strokes.iter().map(|&(x, y)| (x.into(), y.into())).collect();
                let offset = (index as f32 - (text.len() - 1) as f32 / 2.0) * 3.3 * scale;
                digits.polyline(shape.centre() + point(offset, 0.0), scale, &strokes);
            }
        }
        for (shade, path) in shades.iter().enumerate() {
            canvas.path(path).fill(theme.accent).opacity(0.03 + 0.06 * shade as f32).end();
        }
        canvas.path(&digits).outline(theme.ink, scale * 0.5).end();
    }
}
