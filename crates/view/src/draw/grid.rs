//! A board's rows and columns, and all of it that no model changes.

use std::borrow::Cow;

use groundwork_protocol::Value;

use crate::facts::{Entry, Facts, distinct, label, position};
use crate::figure::{Point, Shape, point};
use crate::paint::{Canvas, Path, shorten, text_width};
use crate::view::{Role, View};

const CAPTION: f32 = 12.0;
const MAX_CAPTION_WIDTH: f32 = 110.0;

pub(super) struct Axis<'a> {
    pub(super) values: Vec<&'a Value>,
    captions: Vec<Cow<'a, str>>,
}

impl<'a> Axis<'a> {
    /// `part` is 0 for the rows and 1 for the columns.
    pub(super) fn new(view: &'a View, facts: &Facts<'a>, part: usize) -> Axis<'a> {
        let own = view.source([Role::Rows, Role::Columns][part]);
        let mut values = facts.domain(own, 0);
        for role in [Role::Pieces, Role::Values, Role::Given, Role::Blocked] {
            values.extend(facts.domain(view.source(role), part));
        }
        let values = distinct(values);
        let names = facts.attribute(own.filter(|source| source.columns.len() == 2), &values);
        let captions = values.iter().zip(names).map(|(value, name)| label(name.unwrap_or(value))).collect();
        Axis { values, captions }
    }

    fn caption_width(&self) -> f32 {
        self.captions
            .iter()
            .map(|caption| text_width(caption, CAPTION))
            .fold(0.0, f32::max)
            .min(MAX_CAPTION_WIDTH)
    }

    /// The captions that there is room for when each needs `needed` and a square gives `given`.
    fn spaced(&self, needed: f32, given: f32) -> impl Iterator<Item = (usize, &str)> {
        let step =
            [1, 2, 5, 10, 20, 50].into_iter().find(|&step| step as f32 * given >= needed).unwrap_or(100);
        self.captions.iter().map(|caption| &**caption).enumerate().skip(step - 1).step_by(step)
    }
}

pub(super) struct Grid<'a> {
    pub(super) rows: Axis<'a>,
    pub(super) columns: Axis<'a>,
    origin: Point,
    pub(super) cell: Point,
}

impl<'a> Grid<'a> {
    /// Squares are square unless `text_width` asks for more.
    pub(super) fn fit(
        rows: Axis<'a>,
        columns: Axis<'a>,
        canvas: &Canvas,
        frame: Point,
        text_width: f32,
    ) -> Grid<'a> {
        let origin =
            if canvas.captions { point(rows.caption_width() + 22.0, 34.0) } else { point(12.0, 12.0) };
        let across = (frame.x - origin.x - 16.0) / columns.values.len() as f32;
        let down = (frame.y - origin.y - 16.0) / rows.values.len() as f32;
        let side = across.min(down).clamp(6.0, 120.0).floor();
        let wanted = text_width.max(if columns.caption_width() > 3.0 * CAPTION {
            columns.caption_width()
        } else {
            0.0
        });
        let cell = match wanted > side * 0.6 && wanted > 30.0 {
            true => {
                point(across.clamp(wanted * 0.7, wanted * 1.5 + 20.0).floor(), down.clamp(28.0, 84.0).floor())
            }
            false => point(side, side),
        };
        Grid { rows, columns, origin, cell }
    }

    pub(super) fn squares(&self) -> usize {
        self.rows.values.len() * self.columns.values.len()
    }

    fn extent(&self) -> Point {
        point(self.cell.x * self.columns.values.len() as f32, self.cell.y * self.rows.values.len() as f32)
    }

    /// With its margins.
    pub(super) fn size(&self) -> Point {
        self.origin + self.extent() + point(self.origin.x.min(30.0), self.origin.y.min(16.0))
    }

    /// Squares are numbered along the rows.
    pub(super) fn corner(&self, square: usize) -> Point {
        let width = self.columns.values.len();
        self.origin + point((square % width) as f32 * self.cell.x, (square / width) as f32 * self.cell.y)
    }

    pub(super) fn shape(&self, square: usize) -> Shape {
        Shape::Box { corner: self.corner(square), size: self.cell }
    }

    /// The entries of each square.
    pub(super) fn place(&self, entries: Vec<Entry<'a>>) -> Vec<Vec<Entry<'a>>> {
        let mut squares = vec![Vec::new(); self.squares()];
        for entry in entries {
            let (row, column) =
                (position(&self.rows.values, entry.get(0)), position(&self.columns.values, entry.get(1)));
            if let Some((row, column)) = row.zip(column) {
                squares[row * self.columns.values.len() + column].push(entry);
            }
        }
        squares
    }

    pub(super) fn draw_squares(&self, canvas: &mut Canvas, chequered: bool) {
        let (theme, extent) = (canvas.theme, self.extent());
        canvas.path(&Path::rectangle(self.origin, extent, 0.0)).fill(theme.panel).end();
        if chequered {
            // Alternate rows and alternate columns cancel where they cross.
            let mut stripes = Path::default();
            for row in (1..self.rows.values.len()).step_by(2) {
                stripes.add_rectangle(
                    self.origin + point(0.0, row as f32 * self.cell.y),
                    point(extent.x, self.cell.y),
                    0.0,
                );
            }
            for column in (1..self.columns.values.len()).step_by(2) {
                stripes.add_rectangle(self.corner(column), point(self.cell.x, extent.y), 0.0);
            }
            canvas.path(&stripes).fill(theme.shade).attribute("fill-rule", "evenodd").end();
        } else {
            canvas.path(&self.rules(1)).outline(theme.rule, (self.cell.y / 20.0).min(1.0)).end();
        }
        for (row, caption) in self.rows.spaced(CAPTION + 2.0, self.cell.y) {
            let at = self.origin + point(-9.0, (row as f32 + 0.5) * self.cell.y);
            canvas.caption(at, CAPTION, "end", &shorten(caption, MAX_CAPTION_WIDTH, CAPTION));
        }
        let needed = self.columns.caption_width().min(3.0 * CAPTION);
        for (column, caption) in self.columns.spaced(needed + 2.0, self.cell.x) {
            let at = self.corner(column) + point(self.cell.x / 2.0, -14.0);
            canvas.caption(at, CAPTION, "middle", &shorten(caption, self.cell.x.max(needed), CAPTION));
        }
    }

    /// The frame, and heavy lines around each box of `side` by `side` squares.
    pub(super) fn draw_frame(&self, canvas: &mut Canvas, side: Option<usize>) {
        let theme = canvas.theme;
        let frame = Path::rectangle(self.origin, self.extent(), 0.0);
        match side {
            Some(side) => {
                canvas.path(&self.rules(side)).outline(theme.muted, (self.cell.y / 10.0).min(1.8)).end();
                canvas.path(&frame).outline(theme.muted, 2.4).end();
            }
            None => canvas.path(&frame).outline(theme.shade, 2.0).end(),
        }
    }

    /// A line after every `step` rows and columns.
    fn rules(&self, step: usize) -> Path {
        let (mut path, extent) = (Path::default(), self.extent());
        for row in (step..self.rows.values.len()).step_by(step) {
            let start = self.origin + point(0.0, row as f32 * self.cell.y);
            path.line(start, start + point(extent.x, 0.0));
        }
        for column in (step..self.columns.values.len()).step_by(step) {
            path.line(self.corner(column), self.corner(column) + point(0.0, extent.y));
        }
        path
    }
}
