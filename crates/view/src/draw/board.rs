//! The board picture: pieces on squares, or a value in each square.

use super::grid::{Axis, Grid};
use super::values;
use crate::facts::{Entry, Facts, held, label};
use crate::figure::{Figure, Noun, Point, Spot, point};
use crate::paint::{Canvas, Classes, Meaning, Path, Style, text_width};
use crate::painter::Undrawn;
use crate::view::{Role, View};

const MAX_SQUARES: usize = 90_000;
const MAX_NUMBER_SQUARES: usize = 10_000;
const MAX_NAME_SQUARES: usize = 2500;
/// Past this many squares or pieces, things that look alike share an element.
const MAX_DETAILED: usize = 1100;

pub(crate) fn draw(view: &View, facts: &Facts, style: &Style) -> Result<Figure, Undrawn> {
    let (rows, columns) = (Axis::new(view, facts, 0), Axis::new(view, facts, 1));
    let classes = Classes::new(facts.domain(view.source(Role::Values), 2));
    let limit = match view.source(Role::Values) {
        None => MAX_SQUARES,
        Some(_) if classes.are_integers() => MAX_NUMBER_SQUARES,
        Some(_) => MAX_NAME_SQUARES,
    };
    Undrawn::check_size(rows.values.len().saturating_mul(columns.values.len()), limit, "squares")?;
    let summary = format!(
        "A board of {} rows and {} columns, showing {}",
        rows.values.len(),
        columns.values.len(),
        view.subject().unwrap_or_default()
    );
    let mut canvas = Canvas::new(style);

    let widest =
        classes.values.iter().map(|value| text_width(&label(value), 14.0).min(130.0)).fold(0.0, f32::max);
    let grid = Grid::fit(rows, columns, &canvas, style.frame, widest);
    let on_squares =
        |role| view.source(role).map(|source| grid.place(facts.entries(Some(source)))).unwrap_or_default();
    let [pieces, values, given, blocked] =
        [Role::Pieces, Role::Values, Role::Given, Role::Blocked].map(on_squares);

    let side = view.number.map(|side| side.min(MAX_SQUARES as i64) as usize);
    grid.draw_squares(&mut canvas, view.has_flag("queens"));
    canvas.end_chunk();
    draw_blocked(&mut canvas, &grid, &blocked);
    match grid.squares() > MAX_DETAILED && !values.is_empty() && classes.are_integers() {
        true => values::draw_crowded(&mut canvas, &grid, &values, &classes),
        false => values::draw(&mut canvas, &grid, &values, &given, &classes),
    }
    grid.draw_frame(&mut canvas, side);
    canvas.end_chunk();

    for (squares, width) in [(&pieces, 2), (&values, 2), (&given, 3), (&blocked, 2)] {
        let meaning =
            Meaning::of(squares.iter().find(|entries| !entries.is_empty()).map_or(&[], Vec::as_slice), width);
        let marked = squares.iter().enumerate().filter(|(_, entries)| !entries.is_empty());
        let marked: Vec<_> = marked.map(|(square, entries)| (grid.shape(square), &entries[..])).collect();
        match grid.squares() > MAX_DETAILED {
            true => canvas.crowded_marks(&marked, meaning),
            false => marked.iter().for_each(|(shape, entries)| canvas.marks(shape, entries, meaning)),
        }
    }
    canvas.end_chunk();
    draw_pieces(&mut canvas, &grid, &pieces, view.has_flag("queens"));

    for row in &grid.rows.values {
        for column in &grid.columns.values {
            canvas.spots.push(Spot::pair(grid.shape(canvas.spots.len()), Noun::Square, row, column));
        }
    }
    Ok(canvas.finish(grid.size(), summary))
}

/// The squares on which an entry holds.
fn occupied<'s, 'a>(squares: &'s [Vec<Entry<'a>>]) -> Vec<(usize, &'s Entry<'a>)> {
    squares.iter().enumerate().filter_map(|(square, entries)| Some((square, held(entries)?))).collect()
}

fn draw_blocked(canvas: &mut Canvas, grid: &Grid, blocked: &[Vec<Entry>]) {
    let colour = canvas.theme.muted;
    for squares in occupied(blocked).chunks(MAX_DETAILED) {
        let mut path = Path::default();
        squares.iter().for_each(|&(square, _)| path.add_shape(&grid.shape(square), 0.0));
        canvas.path(&path).fill(colour).end();
    }
}

fn draw_pieces(canvas: &mut Canvas, grid: &Grid, pieces: &[Vec<Entry>], queens: bool) {
    let (theme, side) = (canvas.theme, grid.cell.x.min(grid.cell.y));
    let pieces = occupied(pieces);
    let many = pieces.len() > MAX_DETAILED;
    for group in pieces.chunks(if many { MAX_DETAILED / 2 } else { 1 }) {
        let mut path = Path::default();
        for centre in group.iter().map(|&(square, _)| grid.shape(square).centre()) {
            match queens && side >= 12.0 {
                true => queen(&mut path, centre, side / 100.0),
                false => path.circle(centre, side * if side < 12.0 { 0.46 } else { 0.3 }),
            }
        }
        let colour = if queens { theme.piece } else { theme.accent };
        canvas.path(&path).fill(colour).shows(Some(group[0].1).filter(|_| !many)).end();
    }
}

/// For a square of side 100 times `scale`.
fn queen(path: &mut Path, centre: Point, scale: f32) {
    const TIPS: [(f32, f32); 5] =
        [(-31.0, -14.0), (-17.0, -25.0), (0.0, -29.0), (17.0, -25.0), (31.0, -14.0)];
    const VALLEYS: [(f32, f32); 4] = [(-16.5, 3.0), (-6.0, -1.0), (6.0, -1.0), (16.5, 3.0)];
    let mut crown = vec![(-21.0, 20.0)];
    for (index, &(x, y)) in TIPS.iter().enumerate() {
        crown.extend([(x - 1.0, y), (x + 1.0, y)]);
        crown.extend(VALLEYS.get(index));
        path.circle(centre + point(x, y) * scale, 4.8 * scale);
    }
    crown.push((21.0, 20.0));
    path.polygon(centre, scale, &crown);
    path.add_rectangle(centre + point(-24.0, 23.5) * scale, point(48.0, 9.0) * scale, 4.0 * scale);
}
