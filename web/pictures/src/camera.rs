//! Which part of a figure is in sight. Screen points are CSS pixels from the stage's top left corner.

use groundwork_view::Point;

const MAX_ZOOM: f32 = 40.0;
/// A stage larger than this magnifies the drawing instead of spreading it, so text grows on a projector.
const LARGEST_FRAME: Point = Point { x: 800.0, y: 660.0 };
const LARGEST_PRESENTED_FRAME: Point = Point { x: 460.0, y: 440.0 };
const SMALLEST_FRAME: Point = Point { x: 430.0, y: 330.0 };

#[derive(Default)]
pub(crate) struct Camera {
    pub(crate) screen: Point,
    /// Magnifies sooner, for the back of a room.
    pub(crate) presenting: bool,
    figure: Point,
    /// How much closer than the view of the whole: zero shows all of it.
    closer: f32,
    /// From the figure's centre to the point in the middle of the screen.
    pan: Point,
}

fn least_ratio(a: Point, b: Point) -> f32 {
    (a.x / b.x).min(a.y / b.y)
}

impl Camera {
    /// The room that a drawing should fill.
    pub(crate) fn frame(&self) -> Point {
        let largest = if self.presenting { LARGEST_PRESENTED_FRAME } else { LARGEST_FRAME };
        let scale = least_ratio(self.screen, largest).max(1.0).min(least_ratio(self.screen, SMALLEST_FRAME));
        self.screen * (1.0 / scale)
    }

    /// A figure of another size is another picture, and is shown whole.
    pub(crate) fn look_at(&mut self, figure: Point) {
        if self.figure != figure {
            self.figure = figure;
            self.reset();
        }
    }

    pub(crate) fn reset(&mut self) {
        (self.closer, self.pan) = (0.0, Point::default());
    }

    pub(crate) fn is_zoomed(&self) -> bool {
        self.closer > 0.0
    }

    /// Pixels to one unit of the figure.
    pub(crate) fn scale(&self) -> f32 {
        (least_ratio(self.screen, self.frame()).min(least_ratio(self.screen, self.figure))
            * (1.0 + self.closer))
            .max(1e-3)
    }

    pub(crate) fn to_figure(&self, on_screen: Point) -> Point {
        self.figure * 0.5 + self.pan + (on_screen - self.screen * 0.5) * (1.0 / self.scale())
    }

    pub(crate) fn to_screen(&self, in_figure: Point) -> Point {
        (in_figure - self.to_figure(Point::default())) * self.scale()
    }

    /// Keeps the point under `anchor` where it is.
    pub(crate) fn zoom(&mut self, factor: f32, anchor: Point) {
        let held = self.to_figure(anchor);
        self.closer = ((1.0 + self.closer) * factor).clamp(1.0, MAX_ZOOM) - 1.0;
        self.shift(anchor - self.to_screen(held));
    }

    /// Moves the figure on the screen, but never out of sight.
    pub(crate) fn shift(&mut self, by: Point) {
        let wanted = self.pan - by * (1.0 / self.scale());
        let limit = self.figure * (0.5 * (self.closer * 2.0).min(1.0));
        self.pan = Point { x: wanted.x.max(-limit.x).min(limit.x), y: wanted.y.max(-limit.y).min(limit.y) };
    }

    pub(crate) fn reveal(&mut self, in_figure: Point) {
        let offset = self.screen * 0.5 - self.to_screen(in_figure);
        if offset.x.abs() > self.screen.x * 0.45 || offset.y.abs() > self.screen.y * 0.45 {
            self.shift(offset);
        }
    }

    pub(crate) fn view_box(&self) -> String {
        let (corner, size) = (self.to_figure(Point::default()), self.screen * (1.0 / self.scale()));
        // Whole hundredths, which spares the page the code that prints floats.
        [corner.x, corner.y, size.x, size.y].map(|number| format!("{}e-2", (number * 100.0) as i32)).join(" ")
    }
}
