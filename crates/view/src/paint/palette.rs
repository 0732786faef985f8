//! Tells classes of things apart by colour and by shape at once.
//!
//! The colours are Okabe and Ito's, which stay distinct under the common kinds of colour blindness. Eight
//! colours and seven shapes give 56 different pairs; past seven classes, pictures also write the value.

use groundwork_protocol::Value;

use super::canvas::Element;
use super::{Canvas, Path, shorten, text_width};
use crate::facts::{label, position};
use crate::figure::{Point, point};

const DARK_INK: &str = "#11151f";

/// Fill, the ink that reads on it, and the words that users have for it.
const COLOURS: [(&str, &str, &[&str]); 8] = [
    ("#0072b2", "#ffffff", &["blue"]),
    ("#e69f00", DARK_INK, &["orange"]),
    ("#009e73", "#ffffff", &["green"]),
    ("#cc79a7", DARK_INK, &["pink", "purple", "violet", "magenta"]),
    ("#f0e442", DARK_INK, &["yellow"]),
    ("#56b4e9", DARK_INK, &["cyan"]),
    ("#d55e00", "#ffffff", &["red"]),
    ("#999999", DARK_INK, &["grey", "gray"]),
];

/// After the circle and the square. They look about as heavy as a circle of radius one.
const POLYGONS: [&[(f32, f32)]; 5] = [
    &[(0.0, -1.27), (1.27, 0.0), (0.0, 1.27), (-1.27, 0.0)],
    &[(0.0, -1.36), (1.3, 0.84), (-1.3, 0.84)],
    &[(-1.16, 0.0), (-0.58, -0.94), (0.58, -0.94), (1.16, 0.0), (0.58, 0.94), (-0.58, 0.94)],
    &[(0.0, 1.36), (-1.3, -0.84), (1.3, -0.84)],
    &[
        (0.0, -1.35),
        (0.46, -0.63),
        (1.28, -0.42),
        (0.74, 0.24),
        (0.79, 1.09),
        (0.0, 0.78),
        (-0.79, 1.09),
        (-0.74, 0.24),
        (-1.28, -0.42),
        (-0.46, -0.63),
    ],
];

const SHAPES: usize = POLYGONS.len() + 2;

/// How one class looks.
#[derive(Clone, Copy)]
pub(crate) struct Swatch {
    pub(crate) fill: &'static str,
    pub(crate) ink: &'static str,
    shape: usize,
    strength: f32,
}

impl Swatch {
    pub(crate) fn nth(class: usize) -> Swatch {
        let (fill, ink, _) = COLOURS[class % COLOURS.len()];
        Swatch { fill, ink, shape: class % SHAPES, strength: 1.0 }
    }

    pub(crate) fn round(fill: &'static str, ink: &'static str) -> Swatch {
        Swatch { fill, ink, shape: 0, strength: 1.0 }
    }

    /// For a large area with words on it, where the full colour would shout. A thumbnail keeps the colour.
    pub(crate) fn tinted(self, canvas: &Canvas) -> Swatch {
        if canvas.captions { Swatch { ink: canvas.theme.ink, strength: 0.3, ..self } } else { self }
    }

    /// Fills a path, and lines it with the full colour if the fill is a tint.
    pub(crate) fn paint<'c>(&self, canvas: &'c mut Canvas, path: &Path) -> Element<'c> {
        let area = canvas.path(path).fill(self.fill);
        if self.strength < 1.0 {
            area.number("fill-opacity", self.strength).stroke(self.fill, 1.3)
        } else {
            area
        }
    }

    /// The width that text may take inside the shape, in radii.
    pub(crate) fn text_room(&self) -> f32 {
        [1.75, 1.7, 1.7, 1.4, 1.8, 1.4, 1.45][self.shape]
    }

    pub(crate) fn outline(&self, centre: Point, radius: f32) -> Path {
        let mut path = Path::default();
        let half = point(radius, radius) * 0.92;
        match self.shape {
            0 => path.circle(centre, radius),
            1 => path.add_rectangle(centre - half, half * 2.0, radius * 0.22),
            other => path.polygon(centre, radius, POLYGONS[other - 2]),
        }
        path
    }
}

/// Sorted values, each with its swatch.
pub(crate) struct Classes<'a> {
    pub(crate) values: Vec<&'a Value>,
    /// A position in [`COLOURS`] for each value, if they all name different colours: `red` should be red.
    named: Option<Vec<usize>>,
}

const KEY_TEXT: f32 = 12.0;
const KEY_LINE: f32 = 24.0;
const MAX_KEY_ITEMS: usize = 56;

impl<'a> Classes<'a> {
    pub(crate) fn new(values: Vec<&'a Value>) -> Classes<'a> {
        let colour = |value: &&Value| COLOURS.iter().position(|(.., words)| words.contains(&&*label(value)));
        let named: Option<Vec<usize>> = values.iter().map(colour).collect();
        let named =
            named.filter(|named| (1..named.len()).all(|index| !named[..index].contains(&named[index])));
        Classes { values, named }
    }

    pub(crate) fn are_integers(&self) -> bool {
        self.values.iter().all(|value| matches!(value, Value::Integer(_)))
    }

    /// Whether some two classes share a shape, so that each thing must also carry its value as text.
    pub(crate) fn need_text(&self) -> bool {
        self.values.len() > SHAPES
    }

    pub(crate) fn swatch(&self, value: &Value) -> Swatch {
        let class = position(&self.values, value).unwrap_or(0);
        let colour = self.named.as_ref().and_then(|named| named.get(class).copied()).unwrap_or(class);
        Swatch { shape: class % SHAPES, ..Swatch::nth(colour) }
    }

    /// The lines of a key: the heading, then each value, with their widths.
    fn key_lines(&self, heading: &str, width: f32) -> Vec<Vec<(Option<&'a Value>, String, f32)>> {
        let item = |value: Option<&'a Value>, text: &str| {
            let text = shorten(text, 130.0, KEY_TEXT).into_owned();
            let width = text_width(&text, KEY_TEXT) + if value.is_some() { 34.0 } else { 12.0 };
            (value, text, width)
        };
        let mut lines = vec![vec![item(None, heading)]];
        for &value in &self.values {
            let next = item(Some(value), &label(value));
            match lines.last_mut() {
                Some(line) if line.iter().map(|item| item.2).sum::<f32>() + next.2 < width - 20.0 => {
                    line.push(next)
                }
                _ => lines.push(vec![next]),
            }
        }
        lines
    }

    pub(crate) fn key_height(&self, canvas: &Canvas, heading: &str, width: f32) -> f32 {
        match canvas.captions && (1..=MAX_KEY_ITEMS).contains(&self.values.len()) {
            true => self.key_lines(heading, width).len() as f32 * KEY_LINE + 10.0,
            false => 0.0,
        }
    }

    /// Draws the key, centred in `width`, from `top` down. Without `shapes`, each class is a square.
    pub(crate) fn draw_key(&self, canvas: &mut Canvas, heading: &str, width: f32, top: f32, shapes: bool) {
        if self.key_height(canvas, heading, width) == 0.0 {
            return;
        }
        for (number, line) in self.key_lines(heading, width).into_iter().enumerate() {
            let left = (width - line.iter().map(|item| item.2).sum::<f32>()) / 2.0 + 6.0;
            let mut at = point(left, top + (number as f32 + 0.5) * KEY_LINE);
            for (value, text, width) in line {
                if let Some(swatch) = value.map(|value| self.swatch(value)) {
                    let swatch = if shapes { swatch } else { Swatch { shape: 1, ..swatch } };
                    canvas.path(&swatch.outline(at + point(7.0, 0.0), 6.5)).fill(swatch.fill).end();
                }
                canvas.caption(
                    at + point(if value.is_some() { 20.0 } else { 0.0 }, 0.0),
                    KEY_TEXT,
                    "start",
                    &text,
                );
                at.x += width;
            }
        }
    }
}
