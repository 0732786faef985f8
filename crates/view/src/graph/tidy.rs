//! Plain geometry for layouts: arrangements that need no forces, and finishing touches for those that do.

use crate::figure::{Point, point};

/// A node nearer than this to an edge seems to lie on it. Edges are about one long.
const EDGE_CLEARANCE: f32 = 0.27;

/// Clockwise from the top, or past the number that a ring can hold, in rows.
pub(super) fn ring(count: usize) -> Vec<Point> {
    let across = (count as f32).sqrt().ceil() as usize;
    let place = |node: usize| {
        let (sine, cosine) = (std::f32::consts::TAU * node as f32 / count as f32).sin_cos();
        if count <= 60 { point(sine, -cosine) } else { point((node % across) as f32, (node / across) as f32) }
    };
    (0..count).map(place).collect()
}

/// Two columns: on the left, the nodes that edges leave.
pub(super) fn columns(left: &[bool]) -> Vec<Point> {
    let place = |(node, &side): (usize, &bool)| {
        let count = |sides: &[bool]| sides.iter().filter(|&&other| other == side).count() as f32;
        point(if side { 0.0 } else { 0.8 }, (count(&left[..node]) + 0.5) / count(left))
    };
    left.iter().enumerate().map(place).collect()
}

/// Centres the points and turns them so that they are as wide as they can be, with the first on the left.
pub(super) fn lay_flat(points: &mut [Point]) {
    let centre =
        points.iter().fold(Point::default(), |sum, &point| sum + point) * (1.0 / points.len() as f32);
    points.iter_mut().for_each(|point| *point = *point - centre);
    // Power iteration finds the principal axis.
    let mut axis = point(0.8, 0.6);
    for _ in 0..60 {
        axis = points.iter().fold(axis * 1e-3, |sum, &point| sum + point * point.dot(axis)).unit();
    }
    if points[0].dot(axis) > 0.0 {
        axis = axis * -1.0;
    }
    points.iter_mut().for_each(|at| *at = point(at.dot(axis), at.dot(axis.perpendicular())));
}

/// Springs leave a dense graph hollow or knotted in the middle. This keeps each node's direction and rank
/// from the centre, and evens out the density.
pub(super) fn fill_disc(points: &mut [Point], radius: f32) {
    let lengths: Vec<f32> = points.iter().map(|point| point.length()).collect();
    for (point, length) in points.iter_mut().zip(&lengths) {
        let rank = lengths.iter().filter(|&other| other < length).count();
        *point = point.unit() * (radius * ((rank as f32 + 0.5) / lengths.len() as f32).sqrt());
    }
}

fn ends(points: &[Point], (a, b): (u16, u16)) -> (Point, Point) {
    (points[a as usize], points[b as usize])
}

/// Counts crossings, and nodes that lie on edges.
pub(super) fn clutter(points: &[Point], edges: &[(u16, u16)]) -> f32 {
    let straddles = |(from, to): (Point, Point), (a, b): (Point, Point)| {
        let normal = (to - from).perpendicular();
        normal.dot(a - from) * normal.dot(b - from) < -1e-6
    };
    let mut count = 0;
    for (index, &edge) in edges.iter().enumerate() {
        let line = ends(points, edge);
        let others = edges[..index].iter().map(|&other| ends(points, other));
        count += others.filter(|&other| straddles(line, other) && straddles(other, line)).count();
        let near =
            points.iter().filter(|point| point.distance_to_segment(line.0, line.1) < EDGE_CLEARANCE / 2.0);
        count += 2 * near.count().saturating_sub(2);
    }
    count as f32
}

pub(super) fn step_off_edges(points: &mut [Point], node: usize, edges: &[(u16, u16)]) {
    for &edge in edges.iter().filter(|&&(a, b)| a as usize != node && b as usize != node) {
        let (from, to) = ends(points, edge);
        let shortfall = EDGE_CLEARANCE - points[node].distance_to_segment(from, to);
        if shortfall > 0.0 {
            let normal = (to - from).perpendicular().unit();
            points[node] =
                points[node] + normal * (0.3 * shortfall).copysign(normal.dot(points[node] - from));
        }
    }
}
