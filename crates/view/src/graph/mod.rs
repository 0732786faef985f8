//! The graph picture. Where a node lies depends on the graph alone, never on the model.

mod edges;
mod layout;
mod network;
mod nodes;
mod placement;
mod tidy;

pub(crate) use placement::Placement;

use crate::facts::Facts;
use crate::figure::{Figure, point};
use crate::paint::{Canvas, Style};
use crate::painter::Undrawn;
use crate::view::{Role, View};
use network::Network;
use nodes::Nodes;

pub(crate) fn draw(
    view: &View,
    facts: &Facts,
    style: &Style,
    placement: &mut Option<Placement>,
) -> Result<Figure, Undrawn> {
    let network = Network::new(view, facts)?;
    let placement = Placement::reuse(placement, &network);
    if !placement.is_settled() {
        return Err(Undrawn::Busy);
    }
    let mut canvas = Canvas::new(style);
    let nodes = Nodes::new(view, facts, &network);
    let heading = view.source(Role::Colour).map_or("", |source| &source.predicate);

    // A crowded graph gets more room rather than smaller nodes, and the page scales it down.
    let crowding = (network.nodes.len() as f32 * 1300.0 / (style.frame.x * style.frame.y)).sqrt();
    let size = style.frame * crowding.max(1.0);
    let key_height = nodes.classes.key_height(&canvas, heading, size.x);
    let name_width = if canvas.captions { nodes.outside_name_width() } else { 0.0 };
    let spread = placement.fit(size - point(0.0, key_height), name_width);

    let mut edge_spots = Vec::new();
    edges::draw(&mut canvas, view, facts, &network, &nodes, &spread, &mut edge_spots);
    canvas.end_chunk();
    nodes.draw(&mut canvas, &spread);
    nodes.classes.draw_key(&mut canvas, heading, size.x, size.y - key_height, true);
    canvas.spots.append(&mut edge_spots);

    let mut summary = format!("A graph of {} nodes and {} edges", network.nodes.len(), network.lines.len());
    if let Some(subject) = view.subject() {
        summary += &format!(", showing {subject}");
    }
    let neighbours = network.lines.iter().map(|line| (line.from() as u32, line.to() as u32)).collect();
    Ok(Figure { neighbours, ..canvas.finish(size, summary) })
}
