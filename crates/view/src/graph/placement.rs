//! Where a graph's nodes lie: the layout, the reader's own moves, and the fit of both to a frame.

use super::layout::Layout;
use super::network::{Arc, Network, distinct_arcs};
use super::tidy;
use crate::figure::{Point, point};

/// The largest side of a two-sided graph that is drawn as a column.
const MAX_COLUMN: usize = 20;
/// A small graph is not stretched to fill a large frame.
const MAX_EDGE_LENGTH: f32 = 190.0;

/// All that a layout depends on.
#[derive(PartialEq)]
struct Key {
    count: usize,
    edges: Vec<(u16, u16)>,
    /// Places that need no forces, and how far a frame may stretch them one way.
    preset: Option<(Vec<Point>, f32)>,
}

impl Key {
    fn of(network: &Network) -> Key {
        let count = network.nodes.len();
        let pairs: Vec<Arc> = match network.directed {
            true => distinct_arcs(network.lines.iter().map(|line| line.ascending()).collect()),
            false => network.lines.clone(),
        };
        let edges: Vec<(u16, u16)> = pairs
            .iter()
            .filter(|arc| arc.from() != arc.to())
            .map(|arc| (arc.from() as u16, arc.to() as u16))
            .collect();
        let is_two_short_columns = |sides: &&Vec<bool>| {
            let left = sides.iter().filter(|&&left| left).count();
            [left, count - left].iter().all(|side| (2..=MAX_COLUMN).contains(side))
        };
        let nearly_complete = count <= 60 && edges.len() * 8 >= count * count.saturating_sub(1) * 3;
        let preset = match (&network.coordinates, network.sides.as_ref().filter(is_two_short_columns)) {
            (Some(coordinates), _) => Some((coordinates.clone(), 1.0)),
            (_, Some(sides)) => Some((tidy::columns(sides), 1.2)),
            _ => (edges.is_empty() || nearly_complete).then(|| (tidy::ring(count), 1.0)),
        };
        Key { count, edges, preset }
    }
}

pub(crate) struct Placement {
    key: Key,
    running: Option<Layout>,
    points: Vec<Point>,
    moved: Vec<Option<Point>>,
    /// The last fit: a point lies at `offset` plus its coordinates times those of `scale`.
    offset: Point,
    scale: Point,
}

/// Nodes in a frame.
pub(super) struct Spread {
    pub(super) centres: Vec<Point>,
    pub(super) radius: f32,
    pub(super) middle: Point,
}

impl Placement {
    /// The placement in `slot` if it is of the same graph, and otherwise a new one.
    pub(super) fn reuse<'p>(slot: &'p mut Option<Placement>, network: &Network) -> &'p mut Placement {
        let key = Key::of(network);
        slot.take_if(|old| old.key != key);
        slot.get_or_insert_with(|| {
            let mut placement = Placement {
                running: key.preset.is_none().then(|| Layout::start(key.count, key.edges.clone())),
                points: key.preset.as_ref().map(|(points, _)| points.clone()).unwrap_or_default(),
                moved: vec![None; key.count],
                offset: Point::default(),
                scale: point(1.0, 1.0),
                key,
            };
            // Enough for a small graph, which then never shows as busy.
            placement.advance();
            placement
        })
    }

    pub(super) fn is_settled(&self) -> bool {
        self.running.is_none()
    }

    pub(crate) fn advance(&mut self) -> f32 {
        let done = self.running.as_mut().map_or(1.0, Layout::advance);
        if let Some(layout) = self.running.take_if(|_| done == 1.0) {
            self.points = layout.points;
        }
        done
    }

    pub(crate) fn move_node(&mut self, node: usize, to: Point) {
        let shifted = to - self.offset;
        if let Some(moved) = self.moved.get_mut(node) {
            *moved = Some(point(shifted.x / self.scale.x, shifted.y / self.scale.y));
        }
    }

    pub(crate) fn reset(&mut self) {
        self.moved.fill(None);
    }

    /// Fills `room`, leaving space for names of `name_width` under the nodes. Moved nodes have no say in the
    /// fit, so dragging one leaves the others where they are.
    pub(super) fn fit(&mut self, room: Point, name_width: f32) -> Spread {
        let count = self.points.len();
        let (mut low, mut high) = (point(f32::MAX, f32::MAX), point(f32::MIN, f32::MIN));
        for at in &self.points {
            (low, high) =
                (point(low.x.min(at.x), low.y.min(at.y)), point(high.x.max(at.x), high.y.max(at.y)));
        }
        let extent = point((high.x - low.x).max(1e-3), (high.y - low.y).max(1e-3));
        let radius =
            (0.235 * (room.x * room.y / count as f32).sqrt()).min(room.x.min(room.y) / 22.0).clamp(6.0, 21.0);
        let margin = point((radius * 2.0).max(name_width / 2.0) + 8.0, radius * 2.0 + 8.0);
        let inner = point((room.x - 2.0 * margin.x).max(1.0), (room.y - 2.0 * margin.y).max(1.0));
        let stretch = self.key.preset.as_ref().map_or(1.45, |(_, stretch)| *stretch);
        let longest = if self.key.preset.is_none() && count <= 12 { MAX_EDGE_LENGTH } else { f32::MAX };
        let (across, down) = ((inner.x / extent.x).min(longest), (inner.y / extent.y).min(longest));
        self.scale = point(across.min(down * stretch), down.min(across * stretch));

        let scale = self.scale;
        let scaled = |at: Point| point(at.x * scale.x, at.y * scale.y);
        self.offset = room * 0.5 - scaled((low + high) * 0.5);
        let mut nearest = f32::MAX;
        for (index, &at) in self.points.iter().enumerate().filter(|_| count <= 200) {
            nearest = self.points[..index]
                .iter()
                .fold(nearest, |least, &other| scaled(at - other).length().min(least));
        }
        let centre = |(&laid, moved): (&Point, &Option<Point>)| self.offset + scaled(moved.unwrap_or(laid));
        let centres = self.points.iter().zip(&self.moved).map(centre).collect();
        Spread { centres, middle: room * 0.5, radius: radius.min((nearest * 0.34).max(radius * 0.55)) }
    }
}
