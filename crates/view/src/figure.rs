//! A finished drawing: its markup, and the places in it that a reader can point at.

use std::ops::{Add, Mul, Sub};

use groundwork_protocol::Value;

use crate::facts::label;
use crate::paint::{Canvas, Path, Style, TEXT_DEFAULTS, Theme};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

pub(crate) const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    pub(crate) fn dot(self, other: Point) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub(crate) fn unit(self) -> Point {
        self * (1.0 / self.length().max(1e-6))
    }

    pub(crate) fn perpendicular(self) -> Point {
        point(self.y, -self.x)
    }

    pub(crate) fn distance_to_segment(self, from: Point, to: Point) -> f32 {
        let along = to - from;
        let share = ((self - from).dot(along) / along.dot(along).max(1e-6)).clamp(0.0, 1.0);
        (self - from - along * share).length()
    }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Point;
    fn mul(self, factor: f32) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Box {
        corner: Point,
        size: Point,
    },
    Disc {
        centre: Point,
        radius: f32,
    },
    /// A parabola through three points; straight if they lie in a line.
    Curve {
        from: Point,
        middle: Point,
        to: Point,
    },
}

impl Shape {
    pub(crate) fn rectangle(x: f32, y: f32, width: f32, height: f32) -> Shape {
        Shape::Box { corner: point(x, y), size: point(width, height) }
    }

    pub fn centre(&self) -> Point {
        match *self {
            Shape::Box { corner, size } => corner + size * 0.5,
            Shape::Disc { centre, .. } => centre,
            Shape::Curve { middle, .. } => middle,
        }
    }

    /// Zero inside.
    fn distance(&self, to_point: Point) -> f32 {
        let offset = to_point - self.centre();
        match *self {
            Shape::Box { size, .. } => {
                point((offset.x.abs() - size.x / 2.0).max(0.0), (offset.y.abs() - size.y / 2.0).max(0.0))
                    .length()
            }
            Shape::Disc { radius, .. } => (offset.length() - radius).max(0.0),
            Shape::Curve { from, middle, to } => {
                to_point.distance_to_segment(from, middle).min(to_point.distance_to_segment(middle, to))
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Noun {
    Node,
    Edge,
    Square,
    Task,
    Item,
}

/// A square, node, edge, task or item.
#[derive(Clone, Debug, PartialEq)]
pub struct Spot {
    pub shape: Shape,
    pub(crate) noun: Noun,
    /// The second is for edges and squares.
    pub(crate) key: (Value, Option<Value>),
}

impl Spot {
    pub(crate) fn single(shape: Shape, noun: Noun, key: &Value) -> Spot {
        Spot { shape, noun, key: (key.clone(), None) }
    }

    pub(crate) fn pair(shape: Shape, noun: Noun, first: &Value, second: &Value) -> Spot {
        Spot { shape, noun, key: (first.clone(), Some(second.clone())) }
    }

    /// Only nodes can be dragged.
    pub fn is_node(&self) -> bool {
        self.noun == Noun::Node
    }

    pub fn label(&self) -> String {
        let (first, second) = (label(&self.key.0), self.key.1.as_ref().map(label).unwrap_or_default());
        match self.noun {
            Noun::Node => format!("node {first}"),
            Noun::Edge => format!("edge {first}–{second}"),
            Noun::Square => format!("row {first}, column {second}"),
            Noun::Task => format!("task {first}"),
            Noun::Item => format!("item {first}"),
        }
    }
}

/// Above this many, spots get no elements of their own, and are found by their coordinates alone.
const MAX_SPOT_ELEMENTS: usize = 1100;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub size: Point,
    /// SVG elements in drawing order, in pieces small enough for a page to take one between two frames.
    /// What no model changes lies in pieces of its own.
    pub chunks: Vec<String>,
    /// In a graph the nodes come first, in the order of their values.
    pub spots: Vec<Spot>,
    /// One sentence for a reader who cannot see it.
    pub summary: String,
    /// Pairs of spots that an edge joins.
    pub(crate) neighbours: Vec<(u32, u32)>,
}

impl Figure {
    /// The attributes that the chunks expect of an element around them.
    pub const GROUP_ATTRIBUTES: [(&str, &str); 5] = TEXT_DEFAULTS;

    /// A file of its own.
    pub fn to_svg(&self, theme: &'static Theme) -> String {
        let mut canvas = Canvas::new(&Style::new(self.size, theme));
        let mut root = canvas.element("svg").attribute("xmlns", "http://www.w3.org/2000/svg");
        root = root.attribute("viewBox", &format!("0 0 {} {}", self.size.x as u32, self.size.y as u32));
        root = root.number("width", self.size.x).number("height", self.size.y).attribute("role", "img");
        TEXT_DEFAULTS.iter().fold(root, |root, (name, value)| root.attribute(name, value)).open();
        canvas.element("title").text(&self.summary);
        if theme.opaque {
            canvas.path(&Path::rectangle(Point::default(), self.size, 0.0)).fill(theme.paper).end();
        }
        canvas.into_chunks().concat() + &self.chunks.concat() + "</svg>\n"
    }

    /// The nearest spot within `slack` of a point.
    pub fn spot_at(&self, at: Point, slack: f32) -> Option<usize> {
        let within = |distance: f32| (distance <= slack).then_some(distance);
        self.best_spot(&|spot| within(spot.shape.distance(at)))
    }

    /// Where an arrow key leads from a spot. `direction` has length one.
    pub fn spot_towards(&self, from: usize, direction: Point) -> Option<usize> {
        let origin = self.spots.get(from)?.shape.centre();
        self.best_spot(&|spot| {
            let offset = spot.shape.centre() - origin;
            let (ahead, aside) = (offset.dot(direction), offset.dot(direction.perpendicular()).abs());
            (ahead > 0.5).then_some(ahead + 2.5 * aside)
        })
    }

    /// The first of those with the least cost.
    fn best_spot(&self, cost: &dyn Fn(&Spot) -> Option<f32>) -> Option<usize> {
        let costs = self.spots.iter().enumerate().filter_map(|(index, spot)| Some((index, cost(spot)?)));
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    /// Markup that singles out a spot and, for a node, its edges and neighbours.
    pub fn highlight(&self, spot: usize, style: &Style) -> String {
        let Some(Spot { shape, .. }) = self.spots.get(spot) else { return String::new() };
        let mut canvas = Canvas::new(style);
        let mut edges = Path::default();
        for &(a, b) in self.neighbours.iter().filter(|&&(a, b)| a != b && [a, b].contains(&(spot as u32))) {
            if let [Shape::Disc { centre: from, radius }, Shape::Disc { centre: to, .. }] =
                [a, b].map(|end| self.spots[end as usize].shape)
            {
                let clearance = (to - from).unit() * (radius * 1.3);
                edges.line(from + clearance, to - clearance);
                edges.circle(if a as usize == spot { to } else { from }, radius * 1.3);
            }
        }
        let ink = style.theme.ink;
        canvas
            .path(&edges)
            .outline(ink, 1.3)
            .opacity(0.55)
            .attribute("vector-effect", "non-scaling-stroke")
            .end();
        let margin = if let Shape::Disc { radius, .. } = shape { radius * 0.3 } else { 0.0 };
        let ring = canvas.path(&Path::around(shape, margin));
        match shape {
            Shape::Curve { .. } => ring.outline(ink, 10.0).opacity(0.25).end(),
            _ => ring.outline(ink, 2.5).attribute("vector-effect", "non-scaling-stroke").end(),
        }
        canvas.into_chunks().concat()
    }

    /// Invisible elements that give each spot a name and a cursor in the page.
    pub fn spot_markup(&self, style: &Style) -> String {
        let mut canvas = Canvas::new(style);
        // Backwards, so that nodes lie above edges.
        for spot in self.spots.iter().rev().filter(|_| self.spots.len() <= MAX_SPOT_ELEMENTS) {
            let shape = match spot.shape {
                Shape::Curve { middle, .. } => Shape::Disc { centre: middle, radius: 6.0 },
                area => area,
            };
            canvas
                .path(&Path::around(&shape, 0.0))
                .fill("transparent")
                .attribute("data-spot", &spot.label())
                .end();
        }
        canvas.into_chunks().concat()
    }
}
