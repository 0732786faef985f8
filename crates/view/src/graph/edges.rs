//! Draws a graph's edges, and over them the links: the edges that a model chose, listed or implied.

use groundwork_protocol::Value;

use super::network::{Arc, Network, arcs_of, between, distinct_arcs};
use super::nodes::Nodes;
use super::placement::Spread;
use crate::facts::{Entry, Facts, held, integer, label};
use crate::figure::{Noun, Point, Shape, Spot, point};
use crate::overlay::{Mark, Marks};
use crate::paint::{Canvas, Meaning, Path};
use crate::view::{Role, View};

/// Past this many, edges are hairlines without arrowheads, which browsers draw far faster, and are no spots.
const MAX_DETAILED: usize = 2500;
const MAX_WEIGHTS: usize = 80;

struct Link<'a> {
    from: usize,
    to: usize,
    entry: Option<Entry<'a>>,
    /// It might close a cycle, or the program might ask only for a path.
    tentative: bool,
}

pub(super) fn draw<'a>(
    canvas: &mut Canvas,
    view: &'a View,
    facts: &Facts<'a>,
    network: &Network<'a>,
    nodes: &Nodes<'_, 'a>,
    spread: &Spread,
    spots: &mut Vec<Spot>,
) {
    let mut entries = facts.entries(view.source(Role::Links));
    let listed = |arc: Arc| Link {
        from: arc.from(),
        to: arc.to(),
        entry: Some(entries[arc.entry()]),
        tentative: false,
    };
    let mut links: Vec<Link> =
        arcs_of(&network.nodes, &entries).filter(|arc| entries[arc.entry()].holds).map(listed).collect();
    if view.source(Role::Order).is_some() {
        links.extend(successive(view, network, &nodes.tags));
    } else if view.source(Role::Distance).is_some() {
        links.extend(tight(network, &nodes.tags, |entries| held(entries)));
    }
    let taken = distinct_arcs(links.iter().map(|link| Arc::new(link.from, link.to, 0)).collect());
    let pen = Pen { network, spread, taken };

    pen.background(canvas, view.source(Role::Links).is_some() || !links.is_empty());
    canvas.end_chunk();
    let arrows = network.directed
        || view.source(Role::Order).is_some()
        || network.symmetric && !view.has_flag("undirected");
    pen.links(canvas, &links, arrows);

    if view.source(Role::Distance).is_some() {
        // The edge by which a candidate distance is offered waits in the queue as much as its node does.
        let colour = canvas.theme.warm;
        for link in tight(network, &nodes.tags, best_candidate) {
            canvas
                .path(&Path::around(&pen.shape(link.from, link.to), 0.0))
                .outline(colour, 3.0)
                .dashed(true)
                .end();
        }
    }
    entries.extend(network.entries.iter().filter(|entry| entry.marks != Marks::NONE));
    pen.marks(canvas, &entries);
    pen.weights(canvas, &links);

    if view.source(Role::Links).is_some() && network.lines.len() + links.len() <= MAX_DETAILED {
        let places = network.lines.iter().copied().chain(arcs_of(&network.nodes, &entries));
        for (from, to) in
            distinct_arcs(places.map(|arc| network.key(arc)).collect()).iter().map(|arc| arc.ends())
        {
            spots.push(Spot::pair(pen.shape(from, to), Noun::Edge, network.nodes[from], network.nodes[to]));
        }
    }
}

fn best_candidate<'e, 'a>(entries: &'e [Entry<'a>]) -> Option<&'e Entry<'a>> {
    entries.iter().find(|entry| entry.marks.has(Mark::Candidate)).filter(|_| held(entries).is_none())
}

fn number(entry: Option<&Entry>) -> Option<i64> {
    integer(entry?.get(1))
}

/// Joins nodes whose positions follow one another.
fn successive<'a>(view: &View, network: &Network, tags: &[Vec<Entry>]) -> Vec<Link<'a>> {
    let places: Vec<Option<i64>> = tags.iter().map(|entries| number(held(entries))).collect();
    let node_at = |place: i64| places.iter().position(|&other| other == Some(place));
    let link = |from, to, tentative| Link { from, to, entry: None, tentative };
    let step = |from: usize| Some(link(from, node_at(places[from]?.checked_add(1)?)?, false));
    let mut links: Vec<Link> = (0..places.len()).filter_map(step).collect();
    let first = places.iter().flatten().min().and_then(|&place| node_at(place));
    let last = places.iter().flatten().max().and_then(|&place| node_at(place));
    if let (Some(first), Some(last)) = (first, last)
        && places.len() > 2
        && links.len() + 1 == places.len()
        && (view.has_flag("cycle") || !view.has_flag("path") && network.line(last, first).is_some())
    {
        links.push(link(last, first, !view.has_flag("cycle")));
    }
    links
}

/// For each node, an edge that accounts for its distance: the distance that holds at the edge's start, plus
/// the edge's weight. `distance` picks the entry to account for.
fn tight<'a>(
    network: &Network,
    tags: &[Vec<Entry<'a>>],
    distance: for<'e> fn(&'e [Entry<'a>]) -> Option<&'e Entry<'a>>,
) -> Vec<Link<'a>> {
    let mut explained = vec![false; tags.len()];
    let mut links = Vec::new();
    let backwards =
        network.arcs.iter().filter(|_| !network.directed).map(|&arc| (arc, (arc.to(), arc.from())));
    for (arc, (from, to)) in network.arcs.iter().map(|&arc| (arc, arc.ends())).chain(backwards) {
        let weight = network.weight(arc).map_or(Some(1), integer);
        let offered =
            number(held(&tags[from])).zip(weight).and_then(|(start, weight)| start.checked_add(weight));
        if from != to && !explained[to] && offered.is_some() && offered == number(distance(&tags[to])) {
            explained[to] = true;
            links.push(Link { from, to, entry: None, tentative: false });
        }
    }
    links
}

struct Pen<'p, 'a> {
    network: &'p Network<'a>,
    spread: &'p Spread,
    /// The links, sorted.
    taken: Vec<Arc>,
}

impl Pen<'_, '_> {
    /// From rim to rim. It bends to keep clear of its reverse, or of the graph if it is no edge of it.
    fn shape(&self, from: usize, to: usize) -> Shape {
        let (network, radius) = (self.network, self.spread.radius);
        let (start, end) = (self.spread.centres[from], self.spread.centres[to]);
        if from == to {
            let at = |x: f32, y: f32| start + point(x, y) * radius;
            return Shape::Curve { from: at(-0.75, -0.75), middle: at(0.0, -1.9), to: at(0.75, -0.75) };
        }
        let bend = match network.line(from, to) {
            Some(_) if network.directed && network.has_arc(to, from) => 0.09,
            Some(_) => 0.0,
            None if network.lines.is_empty() && between(&self.taken, to, from).is_empty() => 0.0,
            None if !between(&self.taken, to, from).is_empty() => 0.13,
            // Inwards, where there is sure to be room.
            None => 0.13f32.copysign((end - start).perpendicular().dot(self.spread.middle - start)),
        };
        let bulge = (end - start).perpendicular() * bend;
        let control = (start + end) * 0.5 + bulge * 2.0;
        let rim = |centre: Point| centre + (control - centre).unit() * (radius * 1.08);
        Shape::Curve { from: rim(start), middle: (start + end) * 0.5 + bulge, to: rim(end) }
    }

    /// Adds a line and its arrowhead, which covers the line's end.
    fn arrow(&self, line: &mut Path, head: &mut Path, shape: Shape, size: f32) {
        if let Shape::Curve { from, middle, to } = shape {
            let heading = (to - (middle * 2.0 - (from + to) * 0.5)).unit();
            line.add_shape(&Shape::Curve { from, middle, to: to - heading * (size * 0.7) }, 0.0);
            head.arrowhead(to, heading, size);
        }
    }

    fn background(&self, canvas: &mut Canvas, subdued: bool) {
        let (network, colour, pale) = (self.network, canvas.theme.edge, canvas.theme.shade);
        let count = network.lines.len();
        let density = count as f32 / network.nodes.len() as f32;
        let opacity = (if subdued { 1.0 } else { 2.6 } / density).clamp(0.07, 0.85);
        for lines in network.lines.chunks(MAX_DETAILED) {
            let (mut path, mut heads) = (Path::default(), Path::default());
            for (from, to) in lines.iter().map(|line| line.ends()) {
                if count > MAX_DETAILED {
                    path.line(self.spread.centres[from], self.spread.centres[to]);
                } else if network.directed {
                    self.arrow(&mut path, &mut heads, self.shape(from, to), self.spread.radius * 0.52);
                } else if from == to {
                    path.add_shape(&self.shape(from, to), 0.0);
                } else {
                    path.line(self.spread.centres[from], self.spread.centres[to]);
                }
            }
            let width = if density > 3.0 { 0.9 } else { (self.spread.radius * 0.09).max(1.0) };
            let stroke = canvas.path(&path).number("stroke-opacity", opacity);
            match count > MAX_DETAILED {
                // So many overlap that they reach their full colour, which must therefore be pale.
                true => stroke
                    .outline(if density > 10.0 { pale } else { colour }, 0.6)
                    .attribute("vector-effect", "non-scaling-stroke")
                    .end(),
                false => stroke.outline(colour, width).end(),
            }
            if network.directed {
                canvas.path(&heads).fill(colour).opacity(opacity).end();
            }
        }
    }

    fn links(&self, canvas: &mut Canvas, links: &[Link], arrows: bool) {
        let (colour, radius) = (canvas.theme.accent, self.spread.radius);
        let crowded = links.len() > 2 * self.network.nodes.len();
        let many = links.len() > MAX_DETAILED / 8;
        for group in links.chunks(if many { MAX_DETAILED } else { 1 }) {
            let link = &group[0];
            let strong = !crowded
                && (many || self.network.lines.is_empty() || self.network.line(link.from, link.to).is_some());
            let weight = if canvas.captions { 0.2 } else { 0.42 };
            let width = if strong { (radius * weight).max(2.0) } else { (radius * 0.09).min(1.6) };
            let (mut path, mut heads) = (Path::default(), Path::default());
            for &Link { from, to, .. } in group {
                let shape = self.shape(from, to);
                let mutual = !self.network.directed && !between(&self.taken, to, from).is_empty();
                match arrows && canvas.captions && !mutual && links.len() <= MAX_DETAILED {
                    true => self.arrow(&mut path, &mut heads, shape, radius * 0.4 + width * 1.7),
                    false => path.add_shape(&shape, 0.0),
                }
            }
            let line = canvas.path(&path).outline(colour, width).dashed(link.tentative);
            line.shows(link.entry.as_ref().filter(|_| !many)).end();
            if !heads.data().is_empty() {
                canvas.path(&heads).fill(colour).end();
            }
        }
    }

    fn marks(&self, canvas: &mut Canvas, entries: &[Entry]) {
        let network = self.network;
        let mut arcs: Vec<Arc> = arcs_of(&network.nodes, entries).map(|arc| network.key(arc)).collect();
        arcs.sort_unstable();
        for group in arcs.chunk_by(|a, b| a.ends() == b.ends()) {
            // An edge of the data always holds, which says nothing of whether a link along it does.
            let on_line = |arc: &Arc| {
                let entry = entries[arc.entry()];
                let is_data = network.entries.first().is_some_and(|edge| edge.source == entry.source);
                Entry { holds: entry.holds && !is_data, ..entry }
            };
            let entries: Vec<Entry> = group.iter().map(on_line).collect();
            let (from, to) = group[0].ends();
            let two_way = !network.directed && network.has_arc(from, to) && network.has_arc(to, from);
            let half_denied = two_way && entries.iter().filter(|entry| entry.marks.say_false()).count() == 1;
            canvas.marks(
                &self.shape(from, to),
                &entries,
                if half_denied { Meaning::SeveralAtoms } else { Meaning::OneAtom },
            );
        }
    }

    /// On every edge of a sparse graph; on the links alone of a dense one.
    fn weights(&self, canvas: &mut Canvas, links: &[Link]) {
        let (network, theme) = (self.network, canvas.theme);
        let size = (self.spread.radius * 0.72).min(13.5);
        let write = |canvas: &mut Canvas, from: usize, to: usize, weight: Option<&Value>, strong: bool| {
            if let (Some(weight), Shape::Curve { from, middle, to }) = (weight, self.shape(from, to)) {
                // Between two columns, every pair of edges that cross does so near the middle.
                let left = if from.x < to.x { from } else { to };
                let at = if network.sides.is_some() { left + (middle - left) * 0.42 } else { middle };
                let text = canvas.haloed_text(at, size, if strong { theme.accent } else { theme.muted });
                if strong { text.bold() } else { text }.text(&label(weight));
            }
        };
        if !canvas.captions {
            return;
        }
        if network.lines.len() <= MAX_WEIGHTS.min(3 * network.nodes.len()) {
            let taken = |from, to| !between(&self.taken, from, to).is_empty();
            for &line in &network.lines {
                let (from, to) = line.ends();
                if !taken(from, to) && (network.directed || !taken(to, from)) {
                    write(canvas, from, to, network.weight(line), false);
                }
            }
        }
        for link in links.iter().filter(|_| links.len() <= MAX_WEIGHTS) {
            let given = || network.weight(network.line(link.from, link.to)?);
            write(
                canvas,
                link.from,
                link.to,
                link.entry.and_then(|entry| entry.optional(2)).or_else(given),
                true,
            );
        }
    }
}
