//! Writes SVG. Every string passes through one escaping function, so users' text stays text.

use std::borrow::Cow;

use super::{Path, Style, Theme};
use crate::facts::Entry;
use crate::figure::{Figure, Point, Spot, point};

pub(crate) const TEXT_DEFAULTS: [(&str, &str); 5] = [
    ("font-family", "system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif"),
    ("text-anchor", "middle"),
    // Spares the browser from setting all text again at each step of a zoom.
    ("text-rendering", "geometricPrecision"),
    ("stroke-linejoin", "round"),
    ("stroke-linecap", "round"),
];

/// A chunk ends once it is this long: a few hundred elements.
const CHUNK_BYTES: usize = 40_000;

pub(crate) struct Canvas {
    pub(crate) theme: &'static Theme,
    pub(crate) captions: bool,
    pub(crate) spots: Vec<Spot>,
    chunks: Vec<String>,
    markup: String,
}

impl Canvas {
    pub(crate) fn new(style: &Style) -> Canvas {
        let Style { theme, captions, .. } = *style;
        Canvas { theme, captions, spots: Vec::new(), chunks: Vec::new(), markup: String::new() }
    }

    pub(crate) fn end_chunk(&mut self) {
        self.chunks.push(std::mem::take(&mut self.markup));
    }

    pub(crate) fn into_chunks(mut self) -> Vec<String> {
        self.end_chunk();
        self.chunks
    }

    pub(crate) fn finish(mut self, size: Point, summary: String) -> Figure {
        let (size, spots) = (point(size.x.ceil(), size.y.ceil()), std::mem::take(&mut self.spots));
        Figure { size, spots, summary, chunks: self.into_chunks(), neighbours: Vec::new() }
    }

    pub(crate) fn element(&mut self, name: &'static str) -> Element<'_> {
        if self.markup.len() > CHUNK_BYTES {
            self.end_chunk();
        }
        self.markup.push('<');
        self.markup.push_str(name);
        Element { markup: &mut self.markup, name, annotated: self.captions }
    }

    pub(crate) fn path(&mut self, path: &Path) -> Element<'_> {
        let element = self.element("path");
        for part in [" d=\"", path.data(), "\""] {
            element.markup.push_str(part);
        }
        element
    }

    /// Text centred on a point; finish it with [`Element::text`].
    pub(crate) fn text(&mut self, at: Point, size: f32, colour: &str) -> Element<'_> {
        self.element("text")
            .number("x", at.x)
            .number("y", at.y + size * 0.35)
            .number("font-size", size)
            .fill(colour)
    }

    /// Text that stays legible over lines.
    pub(crate) fn haloed_text(&mut self, at: Point, size: f32, colour: &str) -> Element<'_> {
        let paper = self.theme.paper;
        self.text(at, size, colour).stroke(paper, size * 0.4).attribute("paint-order", "stroke")
    }

    /// Small grey text that a thumbnail leaves out. `anchor` is `start`, `middle` or `end`.
    pub(crate) fn caption(&mut self, at: Point, size: f32, anchor: &str, text: &str) {
        if self.captions {
            self.text(at, size, self.theme.muted).attribute("text-anchor", anchor).text(text);
        }
    }

    /// Bold text of at most `size`, shrunk and then cut to fit `room`; left out if nothing legible fits.
    pub(crate) fn fitted_text(&mut self, at: Point, room: Point, size: f32, colour: &str, text: &str) {
        let largest = size.min(room.y * 0.8);
        let size = (room.x / text_width(text, 1.0).max(0.1)).min(largest).max(largest * 0.62);
        let text = shorten(text, room.x, size);
        if size >= 3.0 && text != "…" {
            self.text(at, size, colour).bold().text(&text);
        }
    }
}

/// An open tag.
#[must_use]
pub(crate) struct Element<'a> {
    markup: &'a mut String,
    name: &'static str,
    annotated: bool,
}

impl Element<'_> {
    fn begin(&mut self, name: &str) {
        for part in [" ", name, "=\""] {
            self.markup.push_str(part);
        }
    }

    pub(crate) fn attribute(mut self, name: &str, value: &str) -> Self {
        self.begin(name);
        escape(self.markup, value);
        self.markup.push('"');
        self
    }

    pub(crate) fn number(mut self, name: &str, value: f32) -> Self {
        self.begin(name);
        push_number(self.markup, value, 2);
        self.markup.push('"');
        self
    }

    pub(crate) fn fill(self, colour: &str) -> Self {
        self.attribute("fill", colour)
    }

    pub(crate) fn stroke(self, colour: &str, width: f32) -> Self {
        self.attribute("stroke", colour).number("stroke-width", width)
    }

    /// A stroke with no fill.
    pub(crate) fn outline(self, colour: &str, width: f32) -> Self {
        self.fill("none").stroke(colour, width)
    }

    pub(crate) fn dashed(self, dashed: bool) -> Self {
        if dashed { self.attribute("stroke-dasharray", "4 6") } else { self }
    }

    pub(crate) fn opacity(self, opacity: f32) -> Self {
        self.number("opacity", opacity)
    }

    pub(crate) fn bold(self) -> Self {
        self.attribute("font-weight", "600")
    }

    /// Says which atom the element shows, for scripts and tests.
    pub(crate) fn about(self, entry: Option<&Entry>) -> Self {
        match entry {
            Some(entry) if self.annotated => self.attribute("data-atom", &entry.atom().to_string()),
            _ => self,
        }
    }

    /// Says that the element is the picture of a true atom.
    pub(crate) fn shows(self, entry: Option<&Entry>) -> Self {
        match entry {
            Some(_) if self.annotated => self.about(entry).attribute("data-holds", ""),
            _ => self,
        }
    }

    pub(crate) fn open(self) {
        self.markup.push('>');
    }

    pub(crate) fn end(self) {
        self.markup.push_str("/>");
    }

    pub(crate) fn text(self, text: &str) {
        self.markup.push('>');
        escape(self.markup, text);
        for part in ["</", self.name, ">"] {
            self.markup.push_str(part);
        }
    }
}

fn escape(markup: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '&' => markup.push_str("&amp;"),
            '<' => markup.push_str("&lt;"),
            '>' => markup.push_str("&gt;"),
            '"' => markup.push_str("&quot;"),
            '\t' | '\n' | '\r' => markup.push(' '),
            // XML has no way to write these.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => markup.push('\u{fffd}'),
            other => markup.push(other),
        }
    }
}

/// Far quicker and smaller than the standard formatting of floats, and a large graph has 200,000 numbers.
pub(super) fn push_number(markup: &mut String, value: f32, mut decimals: usize) {
    let mut rest = (value.abs() * 10u32.pow(decimals as u32) as f32 + 0.5) as u32;
    while decimals > 0 && rest.is_multiple_of(10) {
        (rest, decimals) = (rest / 10, decimals - 1);
    }
    if value < 0.0 && rest > 0 {
        markup.push('-');
    }
    let (mut digits, mut count) = ([0; 10], 0);
    while rest > 0 || count <= decimals {
        digits[count] = b'0' + (rest % 10) as u8;
        (rest, count) = (rest / 10, count + 1);
    }
    for place in (0..count).rev() {
        if place + 1 == decimals {
            markup.push('.');
        }
        markup.push(digits[place].into());
    }
}

/// An estimate on the generous side, since the reader's font is unknown.
pub(crate) fn text_width(text: &str, size: f32) -> f32 {
    text.chars().map(character_width).sum::<f32>() * size
}

fn character_width(character: char) -> f32 {
    match character {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | ' ' | '.' | ',' => 0.42,
        'm' | 'w' | 'M' | 'W' | '\u{2e80}'.. => 1.0,
        'A'..='Z' => 0.74,
        _ => 0.66,
    }
}

pub(crate) fn shorten(text: &str, width: f32, size: f32) -> Cow<'_, str> {
    if text_width(text, size) <= width + 0.01 {
        return text.into();
    }
    let mut used = 0.8;
    let fits = |character: &char| {
        used += character_width(*character);
        used * size <= width
    };
    text.chars().take_while(fits).chain(['…']).collect::<String>().into()
}
