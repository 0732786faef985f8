//! Draws one model after another. All that it keeps between them is a graph's layout, which therefore stays
//! still for as long as the graph is the same.

use groundwork_protocol::{Model, Scene};

use crate::facts::Facts;
use crate::figure::{Figure, Point, point};
use crate::graph::Placement;
use crate::overlay::Overlay;
use crate::paint::{Style, Theme};
use crate::view::{Kind, View};
use crate::{draw, graph, views};

/// Why there is no figure.
#[derive(Clone, Debug, PartialEq)]
pub enum Undrawn {
    /// The graph is still being laid out: call [`Painter::advance`] until it is done, then draw again.
    Busy,
    /// A sentence that says why this is a case for the table.
    Refused(String),
}

impl Undrawn {
    pub(crate) fn check_size(count: usize, limit: usize, things: &str) -> Result<(), Undrawn> {
        match count > limit {
            true => Err(Undrawn::Refused(format!(
                "This picture would have {count} {things}; the most is {limit}."
            ))),
            false => Ok(()),
        }
    }
}

#[derive(Default)]
pub struct Painter {
    placement: Option<Placement>,
}

impl Painter {
    pub fn draw(&mut self, view: &View, facts: &Facts, style: &Style) -> Result<Figure, Undrawn> {
        let figure = match view.kind {
            Kind::Table => return Err(Undrawn::Refused("A table has no picture.".into())),
            _ if view.sources.is_empty() => {
                let kind = view.kind.name();
                let advice =
                    format!("No predicate has the shape for this view. Name one in `#view {kind}(...)`.");
                return Err(Undrawn::Refused(advice));
            }
            Kind::Graph => graph::draw(view, facts, style, &mut self.placement),
            Kind::Board => draw::board(view, facts, style),
            Kind::Gantt => draw::gantt(view, facts, style),
            Kind::Bins => draw::bins(view, facts, style),
            Kind::Bars => draw::bars(view, facts, style),
        }?;
        match figure.spots.is_empty() {
            true => Err(Undrawn::Refused("There is nothing to draw, or too much to list.".into())),
            false => Ok(figure),
        }
    }

    /// A few milliseconds of layout. Returns the share that is done: 1 at the end.
    pub fn advance(&mut self) -> f32 {
        self.placement.as_mut().map_or(1.0, Placement::advance)
    }

    /// Puts a node, by its position among the spots, at a point of the last figure.
    pub fn move_node(&mut self, node: usize, to: Point) {
        if let Some(placement) = &mut self.placement {
            placement.move_node(node, to);
        }
    }

    pub fn reset_nodes(&mut self) {
        if let Some(placement) = &mut self.placement {
            placement.reset();
        }
    }

    /// Draws at once, however long the layout takes.
    pub fn finish(&mut self, view: &View, facts: &Facts, style: &Style) -> Result<Figure, Undrawn> {
        match self.draw(view, facts, style) {
            Err(Undrawn::Busy) => {
                while self.advance() < 1.0 {}
                self.draw(view, facts, style)
            }
            drawn => drawn,
        }
    }
}

/// The best picture of a model as an SVG file; none if only a table fits it.
pub fn svg(scene: &Scene, model: Option<&Model>) -> Option<String> {
    first_picture(scene, model, &Style::new(point(760.0, 620.0), &Theme::LIGHT))
}

/// A small picture without captions, legible on a light or a dark page.
pub fn thumbnail(scene: &Scene, model: Option<&Model>) -> Option<String> {
    first_picture(
        scene,
        model,
        &Style { captions: false, ..Style::new(point(480.0, 300.0), &Theme::NEUTRAL) },
    )
}

fn first_picture(scene: &Scene, model: Option<&Model>, style: &Style) -> Option<String> {
    let facts = Facts { scene, model, sample: model, overlay: &Overlay::default() };
    let figure =
        views(scene, model).iter().find_map(|view| Painter::default().finish(view, &facts, style).ok())?;
    Some(figure.to_svg(style.theme))
}
