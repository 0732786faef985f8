//! SVG path data. Many shapes can share one path, which is what keeps large pictures quick.

use super::canvas::push_number;
use crate::figure::{Point, Shape, point};

#[derive(Default)]
pub(crate) struct Path(String);

impl Path {
    pub(crate) fn data(&self) -> &str {
        &self.0
    }

    fn command(&mut self, command: &str, points: &[Point]) {
        self.0.push_str(command);
        for (index, number) in points.iter().flat_map(|point| [point.x, point.y]).enumerate() {
            if index > 0 {
                self.0.push(' ');
            }
            push_number(&mut self.0, number, 1);
        }
    }

    /// A clockwise arc of at most half a circle.
    fn arc(&mut self, radius: f32, to: Point) {
        self.command("A", &[point(radius, radius)]);
        self.command(" 0 0 1 ", &[to]);
    }

    pub(crate) fn line(&mut self, from: Point, to: Point) {
        self.command("M", &[from, to]);
    }

    pub(crate) fn segment(from: Point, to: Point) -> Path {
        let mut path = Path::default();
        path.line(from, to);
        path
    }

    /// Joins `corners`, scaled and then moved to `centre`.
    pub(crate) fn polyline(&mut self, centre: Point, scale: f32, corners: &[(f32, f32)]) {
        let corners: Vec<Point> = corners.iter().map(|&(x, y)| centre + point(x, y) * scale).collect();
        self.command("M", &corners);
    }

    pub(crate) fn polygon(&mut self, centre: Point, scale: f32, corners: &[(f32, f32)]) {
        self.polyline(centre, scale, corners);
        self.0.push('Z');
    }

    pub(crate) fn circle(&mut self, centre: Point, radius: f32) {
        let across = point(radius, 0.0);
        self.command("M", &[centre - across]);
        self.arc(radius, centre + across);
        self.arc(radius, centre - across);
        self.0.push('Z');
    }

    pub(crate) fn add_rectangle(&mut self, corner: Point, size: Point, rounding: f32) {
        let (Point { x: left, y: top }, Point { x: right, y: bottom }) = (corner, corner + size);
        let r = rounding.min(size.x / 2.0).min(size.y / 2.0);
        if r <= 0.0 {
            self.command("M", &[corner, point(right, top), point(right, bottom), point(left, bottom)]);
        } else {
            self.command("M", &[point(left + r, top)]);
            for (side, turn) in [
                (point(right - r, top), point(right, top + r)),
                (point(right, bottom - r), point(right - r, bottom)),
                (point(left + r, bottom), point(left, bottom - r)),
                (point(left, top + r), point(left + r, top)),
            ] {
                self.command("L", &[side]);
                self.arc(r, turn);
            }
        }
        self.0.push('Z');
    }

    pub(crate) fn rectangle(corner: Point, size: Point, rounding: f32) -> Path {
        let mut path = Path::default();
        path.add_rectangle(corner, size, rounding);
        path
    }

    /// Adds a shape's outline, `margin` outside it. A curve has no outside, and is added as it is.
    pub(crate) fn add_shape(&mut self, shape: &Shape, margin: f32) {
        match *shape {
            Shape::Box { corner, size } => {
                let margin = point(margin, margin);
                self.add_rectangle(corner - margin, size + margin * 2.0, 0.0);
            }
            Shape::Disc { centre, radius } => self.circle(centre, radius + margin),
            Shape::Curve { from, middle, to } => {
                let control = middle * 2.0 - (from + to) * 0.5;
                if (control - middle).length() < 0.5 {
                    self.line(from, to);
                } else {
                    self.command("M", &[from]);
                    self.command("Q", &[control, to]);
                }
            }
        }
    }

    pub(crate) fn around(shape: &Shape, margin: f32) -> Path {
        let mut path = Path::default();
        path.add_shape(shape, margin);
        path
    }

    /// An arrowhead whose tip is at `tip`. `heading` has length one.
    pub(crate) fn arrowhead(&mut self, tip: Point, heading: Point, size: f32) {
        let (base, side) = (tip - heading * size, heading.perpendicular() * (size * 0.45));
        self.command("M", &[tip, base + side, tip - heading * (size * 0.78), base - side]);
        self.0.push('Z');
    }

    pub(crate) fn cross(&mut self, centre: Point, reach: f32) {
        self.polyline(centre, reach, &[(-1.0, -1.0), (1.0, 1.0)]);
        self.polyline(centre, reach, &[(-1.0, 1.0), (1.0, -1.0)]);
    }
}
