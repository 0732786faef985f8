//! Draws a graph's nodes: their class, whether the model chose them, and the number that it gave them.

use groundwork_protocol::Value;

use super::network::Network;
use super::placement::Spread;
use crate::facts::{Entry, Facts, held, label, position};
use crate::figure::{Noun, Point, Shape, Spot, point};
use crate::overlay::Mark;
use crate::paint::{Canvas, Classes, Meaning, Path, Swatch, shorten, text_width};
use crate::view::{Role, View};

/// Past this many nodes, each carries one piece of text at most.
const MAX_CAPTIONED: usize = 250;
/// Darkens the edge of any colour a little, which a pale one needs on white.
const RIM: &str = "#00000038";
const NAME_SIZE: f32 = 13.0;
const MAX_NAME_WIDTH: f32 = 110.0;

/// Each list has the entries of each node.
pub(super) struct Nodes<'n, 'a> {
    values: &'n [&'a Value],
    pub(super) classes: Classes<'a>,
    colours: Vec<Vec<Entry<'a>>>,
    chosen: Vec<Vec<Entry<'a>>>,
    /// A position, a distance or a label.
    pub(super) tags: Vec<Vec<Entry<'a>>>,
    /// Links that enter from outside the graph: a tree's root, a path's start.
    roots: Vec<Vec<Entry<'a>>>,
    /// Marks on the data that lists the node.
    listed: Vec<Vec<Entry<'a>>>,
    names_fit_inside: bool,
}

impl<'n, 'a> Nodes<'n, 'a> {
    pub(super) fn new(view: &'a View, facts: &Facts<'a>, network: &'n Network<'a>) -> Self {
        let values = &network.nodes[..];
        let tag = [Role::Order, Role::Distance, Role::Label].into_iter().find_map(|role| view.source(role));
        let mut roots = vec![Vec::new(); values.len()];
        for link in facts.entries(view.source(Role::Links)) {
            if let (None, Some(node)) = (position(values, link.get(0)), position(values, link.get(1))) {
                roots[node].push(link);
            }
        }
        Nodes {
            values,
            classes: Classes::new(facts.domain(view.source(Role::Colour), 1)),
            colours: facts.grouped(view.source(Role::Colour), values),
            chosen: facts.grouped(view.source(Role::Chosen), values),
            tags: facts.grouped(tag, values),
            roots,
            listed: facts.grouped(view.source(Role::Nodes), values),
            names_fit_inside: values
                .iter()
                .all(|value| label(value).chars().count() <= if values.len() <= 20 { 5 } else { 4 }),
        }
    }

    /// The width of the widest name that goes under its node.
    pub(super) fn outside_name_width(&self) -> f32 {
        let widths = self.values.iter().map(|value| text_width(&label(value), NAME_SIZE).min(MAX_NAME_WIDTH));
        if self.names_fit_inside { 0.0 } else { widths.fold(0.0, f32::max) }
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, spread: &Spread) {
        let radius = spread.radius;
        for (node, &centre) in spread.centres.iter().enumerate() {
            self.draw_body(canvas, node, centre, radius);
            canvas.spots.push(Spot::single(Shape::Disc { centre, radius }, Noun::Node, self.values[node]));
        }
        for (node, &centre) in spread.centres.iter().enumerate() {
            let shape = Shape::Disc { centre, radius };
            for entries in [&self.colours, &self.chosen, &self.tags, &self.roots, &self.listed] {
                canvas.marks(&shape, &entries[node], Meaning::of(&entries[node], 1));
            }
            if self.values.len() <= MAX_CAPTIONED && canvas.captions {
                self.draw_tag(canvas, node, centre, radius);
                let above = centre - point(0.0, radius * 1.75);
                let (at, size) =
                    if self.names_fit_inside { (centre * 2.0 - above, 0.23) } else { (above, 0.21) };
                canvas.options(at, radius * size, &self.classes, &self.colours[node]);
            }
        }
    }

    fn draw_body(&self, canvas: &mut Canvas, node: usize, centre: Point, radius: f32) {
        let theme = canvas.theme;
        let colour = held(&self.colours[node]);
        let chosen = held(&self.chosen[node]).or(held(&self.roots[node]));
        if chosen.is_some() {
            let ring = Path::around(
                &Shape::Disc { centre, radius },
                radius * if colour.is_some() { 0.45 } else { 0.24 },
            );
            canvas.path(&ring).fill(theme.paper).stroke(theme.accent, radius * 0.11).shows(chosen).end();
        }
        let (swatch, border) = match (colour, chosen) {
            (Some(colour), _) => (self.classes.swatch(colour.get(1)), RIM),
            (_, Some(_)) => (Swatch::round(theme.accent, theme.on_accent), "none"),
            _ if held(&self.tags[node]).is_some() => {
                (Swatch::round(theme.node, theme.node_ink), theme.accent)
            }
            _ => (Swatch::round(theme.node, theme.node_ink), theme.edge),
        };
        let body = canvas.path(&swatch.outline(centre, radius));
        body.fill(swatch.fill).stroke(border, (radius * 0.09).min(1.6)).shows(colour).end();

        let name = label(self.values[node]);
        let class = colour.filter(|_| self.classes.need_text()).map(|colour| label(colour.get(1)));
        let room = point(radius * swatch.text_room(), radius * 2.0);
        let captioned = self.values.len() <= MAX_CAPTIONED;
        match &class {
            Some(class) => canvas.fitted_text(centre, room, radius * 0.95, swatch.ink, class),
            None if self.names_fit_inside && (captioned || colour.is_none()) && canvas.captions => {
                canvas.fitted_text(centre, room, (radius * 0.9).min(16.0), swatch.ink, &name);
            }
            None => {}
        }
        if captioned && canvas.captions && (class.is_some() || !self.names_fit_inside) {
            let size = (radius * 0.72).min(NAME_SIZE);
            let below = centre + point(0.0, radius * 1.3 + size * 0.6);
            canvas.haloed_text(below, size, theme.ink).text(&shorten(&name, MAX_NAME_WIDTH, NAME_SIZE));
        }
    }

    /// A pill at the node's shoulder: filled with the value that holds, or hollow with the best candidate.
    fn draw_tag(&self, canvas: &mut Canvas, node: usize, centre: Point, radius: f32) {
        let (theme, entries) = (canvas.theme, &self.tags[node]);
        let candidate = || entries.iter().find(|entry| entry.marks.has(Mark::Candidate));
        let Some(entry) = held(entries).or_else(candidate) else { return };
        let size = (radius * 0.68).min(12.5);
        let text = label(entry.get(1));
        let text = shorten(&text, 80.0, size);
        let half = point((text_width(&text, size) / 2.0 + size * 0.35).max(size * 0.75), size * 0.75);
        let at = centre + point(radius * 0.45 + half.x, -radius * 0.95);
        let (fill, border, ink) = match entry.holds {
            true => (theme.accent, theme.paper, theme.on_accent),
            false => (theme.paper, theme.warm, theme.ink),
        };
        let pill = canvas.path(&Path::rectangle(at - half, half * 2.0, half.y));
        pill.fill(fill).stroke(border, 1.4).shows(Some(entry).filter(|entry| entry.holds)).end();
        canvas.text(at, size, ink).bold().text(&text);
    }
}
