//! How the classroom's marks look. Each has an icon or a line style of its own as well as a colour.

use super::{Canvas, Classes, Path, Style, Theme};
use crate::facts::{Entry, held};
use crate::figure::{Point, Shape, point};
use crate::overlay::{Mark, Marks};

/// The most values that fit in a row under a node or an item.
pub(crate) const MAX_OPTIONS: usize = 9;

/// What a place in a picture stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// When its atom is false, the place is crossed out.
    OneAtom,
    /// A choice of values. One false value says little about the place, and is not drawn on it.
    SeveralAtoms,
}

impl Meaning {
    pub(crate) fn of(entries: &[Entry], key_width: usize) -> Meaning {
        match entries.iter().all(|entry| entry.source.is_whole(key_width)) {
            true => Meaning::OneAtom,
            false => Meaning::SeveralAtoms,
        }
    }
}

/// Strokes in a box that reaches one from its centre.
type Icon = &'static [&'static [(f32, f32)]];

const TICK: Icon = &[&[(-0.9, 0.1), (-0.3, 0.7), (0.9, -0.7)]];
const ARROW: Icon = &[&[(-0.9, 0.0), (0.9, 0.0)], &[(0.1, -0.8), (0.9, 0.0), (0.1, 0.8)]];
const FORK: Icon = &[&[(-0.8, -0.8), (0.0, 0.1), (0.8, -0.8)], &[(0.0, 0.1), (0.0, 1.0)]];
const PLUS: Icon = &[&[(-0.9, 0.0), (0.9, 0.0)], &[(0.0, -0.9), (0.0, 0.9)]];
const PIN: Icon =
    &[&[(-0.8, 0.2), (-0.35, -0.9), (0.35, -0.9), (0.8, 0.2), (-0.8, 0.2)], &[(0.0, 0.2), (0.0, 1.1)]];
const BAR: Icon = &[&[(-0.9, 0.0), (0.9, 0.0)]];
const BANG: Icon = &[&[(0.0, -1.0), (0.0, 0.2)], &[(0.0, 0.9), (0.0, 1.0)]];
const DIAMOND: Icon = &[&[(0.0, -0.9), (0.9, 0.0), (0.0, 0.9), (-0.9, 0.0), (0.0, -0.9)]];
const BOLT: Icon = &[&[(0.3, -1.1), (-0.55, 0.1), (0.55, -0.1), (-0.3, 1.1)]];

fn colour(mark: Mark, theme: &Theme) -> &'static str {
    match mark {
        Mark::Excluded | Mark::Impossible => theme.muted,
        Mark::Propagated | Mark::Forced => theme.cool,
        Mark::Decided | Mark::Required => theme.accent,
        Mark::Candidate | Mark::Chosen | Mark::Selected => theme.warm,
        Mark::Dropped | Mark::Forbidden | Mark::Core | Mark::Conflict => theme.bad,
    }
}

/// A mark with no icon is a cross, or for a candidate a dashed ring.
fn icon(mark: Mark) -> Option<Icon> {
    match mark {
        Mark::Excluded | Mark::Impossible | Mark::Dropped | Mark::Candidate => None,
        Mark::Propagated => Some(ARROW),
        Mark::Forced => Some(TICK),
        Mark::Decided => Some(FORK),
        Mark::Chosen => Some(PLUS),
        Mark::Required => Some(PIN),
        Mark::Forbidden => Some(BAR),
        Mark::Core => Some(BANG),
        Mark::Conflict => Some(BOLT),
        Mark::Selected => Some(DIAMOND),
    }
}

fn is_cross(mark: Mark) -> bool {
    matches!(mark, Mark::Excluded | Mark::Impossible | Mark::Dropped)
}

/// The marks to draw on a place, each once, with an entry that has it.
fn visible<'e, 'a>(
    entries: &'e [Entry<'a>],
    meaning: Meaning,
) -> impl Iterator<Item = (Mark, &'e Entry<'a>)> {
    let all = entries.iter().flat_map(|entry| entry.marks.iter()).fold(Marks::NONE, Marks::with);
    let crossed = meaning == Meaning::OneAtom && held(entries).is_none();
    all.iter()
        .filter(move |&mark| crossed || !is_cross(mark))
        .filter_map(|mark| Some((mark, entries.iter().find(|entry| entry.marks.has(mark))?)))
}

impl Canvas {
    /// Draws the marks of a place's entries over it.
    pub(crate) fn marks(&mut self, shape: &Shape, entries: &[Entry], meaning: Meaning) {
        let mut badges = 0;
        for (mark, entry) in visible(entries, meaning) {
            self.mark(shape, mark, Some(entry));
            // A pin says all that "forced" would.
            let implied = mark == Mark::Forced && entry.marks.has(Mark::Required);
            if let Some(icon) = icon(mark).filter(|_| !implied) {
                let (centre, radius) = badge_place(shape, badges);
                self.badge(centre, radius, colour(mark, self.theme), icon);
                badges += 1;
            }
        }
    }

    /// The same for thousands of places: the crosses, which are most of the marks, share their elements.
    pub(crate) fn crowded_marks(&mut self, places: &[(Shape, &[Entry])], meaning: Meaning) {
        for cross in Mark::ALL.into_iter().filter(|&mark| is_cross(mark)) {
            let crossed = |entries: &[Entry]| visible(entries, meaning).any(|(mark, _)| mark == cross);
            let shapes: Vec<&Shape> =
                places.iter().filter(|place| crossed(place.1)).map(|place| &place.0).collect();
            for shapes in shapes.chunks(500) {
                let (mut wash, mut strokes) = (Path::default(), Path::default());
                for shape in shapes {
                    wash.add_shape(shape, 0.0);
                    strokes.cross(shape.centre(), reach(shape) * 0.3);
                }
                let colour = colour(cross, self.theme);
                self.path(&wash).fill(colour).opacity(0.35).attribute("data-mark", cross.name()).end();
                self.path(&strokes).outline(colour, reach(shapes[0]) * 0.12).end();
            }
        }
        for (shape, entries) in places {
            self.marks(shape, entries, Meaning::SeveralAtoms);
        }
    }

    fn mark(&mut self, shape: &Shape, mark: Mark, entry: Option<&Entry>) {
        let (theme, reach) = (self.theme, reach(shape));
        let colour = colour(mark, theme);
        let heavy = !matches!(mark, Mark::Propagated | Mark::Forced | Mark::Candidate);
        let width = (reach * if heavy { 0.17 } else { 0.11 }).clamp(0.6, if heavy { 3.4 } else { 2.2 });
        let margin = if matches!(shape, Shape::Box { .. }) { -width / 2.0 } else { reach * 0.3 };
        let body = self.path(&Path::around(shape, if is_cross(mark) { 0.0 } else { margin }));
        let alarm = matches!(mark, Mark::Conflict | Mark::Core);
        let body = match shape {
            Shape::Curve { .. } if is_cross(mark) => body.outline(theme.paper, 3.0).opacity(0.6),
            Shape::Curve { .. } if mark == Mark::Candidate => body.outline(colour, 3.0).dashed(true),
            Shape::Curve { .. } => body.outline(colour, 9.0).opacity(if alarm { 0.6 } else { 0.35 }),
            _ if is_cross(mark) => body.fill(colour).opacity(0.3),
            _ => {
                // Any more than a hint would falsify the colour of what lies beneath.
                let body = body.fill(colour).number("fill-opacity", if alarm { 0.26 } else { 0.05 });
                body.stroke(colour, width).dashed(mark == Mark::Candidate)
            }
        };
        body.about(entry).attribute("data-mark", mark.name()).end();
        if is_cross(mark) {
            let mut cross = Path::default();
            let at = beside_weight(shape);
            cross.cross(at, (reach * 0.26).max(reach.min(12.0) * 0.36));
            self.path(&cross).outline(colour, (reach * 0.12).min(2.2)).end();
        }
    }

    fn badge(&mut self, centre: Point, radius: f32, colour: &str, icon: Icon) {
        let theme = self.theme;
        let disc = Path::around(&Shape::Disc { centre, radius }, 0.0);
        self.path(&disc).fill(colour).stroke(theme.paper, radius * 0.16).end();
        let mut strokes = Path::default();
        icon.iter().for_each(|stroke| strokes.polyline(centre, radius * 0.5, stroke));
        self.path(&strokes).outline(theme.on_accent, radius * 0.2).end();
    }

    /// A row of small symbols around `centre`, one for each value that a place can take, with the false
    /// ones crossed out. Drawn only while that is news: some are false and the place is not settled.
    pub(crate) fn options(&mut self, centre: Point, radius: f32, classes: &Classes, entries: &[Entry]) {
        let count = classes.values.len();
        if !(1..=MAX_OPTIONS).contains(&count) || !is_narrowed(entries) {
            return;
        }
        let theme = self.theme;
        let half = point(count as f32 * 1.3 + 0.4, 1.6) * radius;
        self.path(&Path::rectangle(centre - half, half * 2.0, half.y))
            .fill(theme.paper)
            .stroke(theme.rule, 0.8)
            .end();
        for (index, &value) in classes.values.iter().enumerate() {
            let at = centre + point((index as f32 - (count - 1) as f32 / 2.0) * radius * 2.6, 0.0);
            let denied =
                entries.iter().find(|entry| entry.optional(1) == Some(value) && entry.marks.say_false());
            if let Some((mark, entry)) = denied.and_then(|entry| Some((entry.marks.iter().next()?, entry))) {
                let mut cross = Path::default();
                cross.cross(at, radius * 0.7);
                let cross = self.path(&cross).outline(theme.muted, radius * 0.35);
                cross.about(Some(entry)).attribute("data-mark", mark.name()).end();
            } else {
                let swatch = classes.swatch(value);
                self.path(&swatch.outline(at, radius * 0.9)).fill(swatch.fill).end();
            }
        }
    }
}

/// Whether some of a place's values are ruled out, and no mark has settled which one it takes.
pub(crate) fn is_narrowed(entries: &[Entry]) -> bool {
    entries.iter().any(|entry| entry.marks.say_false()) && !entries.iter().any(|entry| entry.marks.say_true())
}

/// About half the shape's smaller side.
fn reach(shape: &Shape) -> f32 {
    match *shape {
        Shape::Box { size, .. } => size.x.min(size.y) / 2.0,
        Shape::Disc { radius, .. } => radius,
        Shape::Curve { from, to, .. } => ((to - from).length() / 3.0).clamp(4.0, 14.0),
    }
}

/// The centre and radius of a badge that follows `earlier` ones down from the shape's top left.
fn badge_place(shape: &Shape, earlier: usize) -> (Point, f32) {
    let radius = (reach(shape) * 0.48).min(8.5);
    let first = match *shape {
        Shape::Box { corner, .. } => corner + point(radius, radius) * 1.1,
        Shape::Disc { centre, radius } => centre - point(radius, radius) * 0.95,
        Shape::Curve { .. } => beside_weight(shape),
    };
    (first + point(0.0, radius * 2.1 * earlier as f32), radius)
}

/// The centre, except on an edge, whose weight is written there.
fn beside_weight(shape: &Shape) -> Point {
    match *shape {
        Shape::Curve { from, middle, .. } => middle + (from - middle) * 0.45,
        _ => shape.centre(),
    }
}

/// A mark's entry in a key: markup for a box of 20 by 20.
pub fn mark_swatch(mark: Mark, theme: &'static Theme) -> String {
    let mut canvas = Canvas::new(&Style::new(point(20.0, 20.0), theme));
    match icon(mark) {
        Some(icon) => canvas.badge(point(10.0, 10.0), 9.0, colour(mark, theme), icon),
        None => canvas.mark(&Shape::rectangle(1.0, 1.0, 18.0, 18.0), mark, None),
    }
    // A key is no part of the picture, and must not be counted among its marks.
    canvas.into_chunks().concat().replace("data-mark", "data-key")
}
