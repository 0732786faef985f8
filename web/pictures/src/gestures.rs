//! Turns pointers, the wheel and keys into zooming, panning, dragging and picking.

use groundwork_view::Point;
use web_sys::Element;
use yew::prelude::*;

use crate::stage::{Progress, Stage};

/// In pixels: how far a click may miss a spot, and how far it may wander before it is a drag.
const SLACK: f32 = 7.0;
const ZOOM_STEP: f32 = 1.5;
const PAN_STEP: f32 = 80.0;

#[derive(Default)]
pub(crate) struct Gestures {
    /// The pointers that are down, and where they were last.
    down: Vec<(i32, Point)>,
    dragging: bool,
    /// The node under the press, and the way from the pointer to its centre.
    node: Option<(usize, Point)>,
    /// Whether the keyboard, not the pointer, chose the current spot.
    pub(crate) by_keyboard: bool,
}

impl Gestures {
    pub(crate) fn is_pressed(&self) -> bool {
        !self.down.is_empty()
    }
}

#[derive(Clone, Copy)]
pub enum Key {
    Towards(Point),
    Pan(Point),
    /// Through all spots in order.
    Next,
    Previous,
    Pick,
    ZoomIn,
    ZoomOut,
    Reset,
}

/// What a key does in a picture. Such a key goes no further.
pub(crate) fn claim_key(event: &KeyboardEvent) -> Option<Key> {
    let arrow =
        |x, y| if event.shift_key() { Key::Pan(Point { x, y }) } else { Key::Towards(Point { x, y }) };
    let key = match event.key().as_str() {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return None,
        "ArrowLeft" => arrow(-1.0, 0.0),
        "ArrowRight" => arrow(1.0, 0.0),
        "ArrowUp" => arrow(0.0, -1.0),
        "ArrowDown" => arrow(0.0, 1.0),
        "PageDown" => Key::Next,
        "PageUp" => Key::Previous,
        "Enter" | " " => Key::Pick,
        "+" | "=" => Key::ZoomIn,
        "-" => Key::ZoomOut,
        "0" => Key::Reset,
        _ => return None,
    };
    event.prevent_default();
    event.stop_propagation();
    Some(key)
}

impl Stage {
    /// The stage's top left corner in the window.
    pub(crate) fn origin(&self) -> Point {
        let bounds = self.root.cast::<Element>().map(|root| root.get_bounding_client_rect());
        bounds.map_or_else(Point::default, |bounds| Point { x: bounds.left() as f32, y: bounds.top() as f32 })
    }

    fn locate(&self, event: &MouseEvent) -> Point {
        Point { x: event.client_x() as f32, y: event.client_y() as f32 } - self.origin()
    }

    fn point_at(&mut self, on_screen: Point) {
        let (at, slack) = (self.camera.to_figure(on_screen), SLACK / self.camera.scale());
        self.current = self.figure.as_ref().and_then(|figure| figure.spot_at(at, slack));
        self.gestures.by_keyboard = false;
    }

    /// Returns whether the current spot was picked.
    pub(crate) fn pointer(&mut self, event: &PointerEvent) -> bool {
        let (id, at) = (event.pointer_id(), self.locate(event));
        let known = self.gestures.down.iter().position(|(other, _)| *other == id);
        match (event.type_().as_str(), known) {
            ("pointerdown", None) if event.button() == 0 => self.press(id, at),
            ("pointermove", Some(pointer)) => self.drag(pointer, at),
            ("pointermove", None) => self.point_at(at),
            (kind @ ("pointerup" | "pointercancel"), Some(pointer)) => {
                self.gestures.down.remove(pointer);
                return kind == "pointerup" && !self.gestures.dragging;
            }
            ("pointerleave", None) if !self.gestures.by_keyboard && event.pointer_type() == "mouse" => {
                self.current = None
            }
            _ => {}
        }
        false
    }

    fn press(&mut self, id: i32, at: Point) {
        self.point_at(at);
        let spot = self.figure.as_ref().zip(self.current).map(|(figure, spot)| (spot, &figure.spots[spot]));
        let node = spot.filter(|(_, spot)| spot.is_node() && self.gestures.down.is_empty());
        self.gestures.node = node.map(|(node, spot)| (node, spot.shape.centre() - self.camera.to_figure(at)));
        self.gestures.dragging = !self.gestures.down.is_empty();
        self.gestures.down.push((id, at));
        if let Some(root) = self.root.cast::<Element>() {
            let _ = root.set_pointer_capture(id);
        }
    }

    fn drag(&mut self, pointer: usize, at: Point) {
        let before = self.gestures.down[pointer].1;
        self.gestures.dragging |= (at - before).length() > SLACK;
        if !self.gestures.dragging {
            return;
        }
        self.gestures.down[pointer].1 = at;
        match (&self.gestures.down[..], self.gestures.node) {
            (&[first, second], _) => {
                let still = if pointer == 0 { second.1 } else { first.1 };
                self.camera.zoom((at - still).length() / (before - still).length().max(1.0), still);
            }
            (_, Some((node, grip))) => {
                let screen = self.camera.screen;
                let within = Point { x: at.x.max(0.0).min(screen.x), y: at.y.max(0.0).min(screen.y) };
                self.painter.move_node(node, self.camera.to_figure(within) + grip);
                self.progress = Progress::Stale;
            }
            _ => self.camera.shift(at - before),
        }
    }

    pub(crate) fn wheel(&mut self, event: &WheelEvent) {
        let pixels = event.delta_y() as f32
            * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        // A pinch on a trackpad comes as a wheel with Ctrl, in smaller steps.
        let step = 1.0 + (pixels.abs() * if event.ctrl_key() { 0.01 } else { 0.0025 }).min(0.5);
        self.camera.zoom(if pixels < 0.0 { step } else { 1.0 / step }, self.locate(event));
    }

    /// Returns whether the current spot was picked.
    pub(crate) fn key(&mut self, key: Key) -> bool {
        let Some(figure) = &self.figure else { return false };
        let count = figure.spots.len();
        let on_current =
            self.current.filter(|_| self.gestures.by_keyboard).map(|spot| figure.spots[spot].shape.centre());
        let anchor = on_current.map_or(self.camera.screen * 0.5, |centre| self.camera.to_screen(centre));
        let next = match (key, self.current) {
            (Key::Pick, current) => return current.is_some(),
            (Key::Towards(_) | Key::Next | Key::Previous, None) => 0,
            (Key::Towards(direction), Some(spot)) => figure.spot_towards(spot, direction).unwrap_or(spot),
            (Key::Next, Some(spot)) => (spot + 1) % count,
            (Key::Previous, Some(spot)) => (spot + count - 1) % count,
            (Key::Pan(direction), _) => {
                self.camera.shift(direction * -PAN_STEP);
                return false;
            }
            (Key::ZoomIn | Key::ZoomOut, _) => {
                self.camera
                    .zoom(if matches!(key, Key::ZoomIn) { ZOOM_STEP } else { 1.0 / ZOOM_STEP }, anchor);
                return false;
            }
            (Key::Reset, _) => {
                self.camera.reset();
                self.painter.reset_nodes();
                self.progress = Progress::Stale;
                return false;
            }
        };
        self.camera.reveal(figure.spots[next].shape.centre());
        (self.current, self.gestures.by_keyboard) = (Some(next), true);
        false
    }
}
