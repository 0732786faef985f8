//! The search tree up to the step on show. The path to the current guess is the rightmost, so its labels have room.

use std::fmt::Write;

use groundwork_protocol::classroom::{Step, StepKind};
use yew::prelude::*;

use crate::Classroom;

/// The latest nodes are drawn, with their ancestors, down from so many levels above the current one.
const RECENT_NODES: usize = 90;
const LEVELS: u32 = 40;
/// In the units of the drawing. The nodes get the width that the longest label leaves.
const WIDTH: usize = 280;
const LETTER_WIDTH: usize = 8;
const NARROWEST: usize = 70;
const MARGIN: usize = 12;
const WIDEST_GAP: usize = 30;
const LEVEL_HEIGHT: usize = 40;

#[derive(Debug, Default, PartialEq)]
struct Node<'a> {
    /// The step that labelled it.
    step: usize,
    label: &'a str,
    depth: u32,
    /// The root is its own parent.
    parent: usize,
    /// A conflict or a model.
    ending: Option<StepKind>,
}

/// In the order of the search, so the last is the current one.
fn grow(steps: &[Step]) -> Vec<Node<'_>> {
    let mut nodes = vec![Node::default()];
    for (position, Step { kind, line, .. }) in steps.iter().enumerate() {
        let mut current = nodes.len() - 1;
        match kind {
            // The next case of a count takes the place of "not the last case".
            StepKind::Decide if line.number == nodes[current].depth => {
                (nodes[current].step, nodes[current].label) = (position, &line.note);
            }
            StepKind::Decide | StepKind::Backtrack => {
                while current > 0 && nodes[current].depth >= line.number {
                    current = nodes[current].parent;
                }
                nodes.push(Node {
                    step: position,
                    label: &line.note,
                    depth: line.number,
                    parent: current,
                    ending: None,
                });
            }
            StepKind::Conflict | StepKind::Model => nodes[current].ending = Some(*kind),
            _ => {}
        }
    }
    nodes
}

/// For each node that is drawn, its point. Leaves are evenly spaced, and a parent is centred over its children.
fn place(nodes: &[Node]) -> Vec<Option<(usize, usize)>> {
    let top = nodes[nodes.len() - 1].depth.saturating_sub(LEVELS);
    let (mut is_drawn, mut has_child) = (vec![false; nodes.len()], vec![false; nodes.len()]);
    for (index, node) in nodes.iter().enumerate().rev() {
        is_drawn[index] = (has_child[index] || index + RECENT_NODES >= nodes.len()) && node.depth >= top;
        has_child[node.parent] |= is_drawn[index] && index > 0;
    }
    let mut leaves = (0..nodes.len()).filter(|&index| is_drawn[index] && !has_child[index]).count();
    let gaps = leaves.saturating_sub(1).max(1);
    let labels = nodes.iter().map(|node| node.label.len() * LETTER_WIDTH).fold(0, usize::max);
    let width = (WIDTH - 2 * MARGIN).saturating_sub(labels).max(NARROWEST).min(gaps * WIDEST_GAP);
    let mut children = vec![(usize::MAX, 0); nodes.len()];
    let mut points = vec![None; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev().filter(|&(index, _)| is_drawn[index]) {
        leaves -= usize::from(!has_child[index]);
        let x = if has_child[index] {
            (children[index].0 + children[index].1) / 2
        } else {
            leaves * width / gaps
        };
        let span = &mut children[node.parent];
        *span = (span.0.min(x), span.1.max(x));
        points[index] = Some((MARGIN + x, MARGIN + (node.depth - top) as usize * LEVEL_HEIGHT));
    }
    points
}

impl Classroom {
    pub(crate) fn tree(&self) -> Html {
        let steps = &self.stepper.steps;
        let nodes = grow(&steps[..steps.len().min(self.stepper.at + 1)]);
        let points = place(&nodes);
        let (mut edges, mut marks) = ([String::new(), String::new()], Vec::new());
        let (mut on_path, mut height) = (nodes.len() - 1, 0);
        for (index, node) in nodes.iter().enumerate().rev() {
            let Some((x, y)) = points[index] else { continue };
            let is_on_path = index == on_path;
            on_path = if is_on_path { node.parent } else { on_path };
            height = height.max(y + MARGIN);
            if let Some((parent_x, parent_y)) = points[node.parent] {
                let _ = write!(edges[usize::from(is_on_path)], "M{parent_x} {parent_y}L{x} {y}");
            }
            let (class, shape) = match node.ending {
                Some(StepKind::Conflict) => ("dead-end", "M-4-4l8 8m0-8l-8 8"),
                Some(_) => ("model", "M0-7l7 7-7 7-7-7z"),
                None => ("guess", "M-4 0a4 4 0 1 0 8 0 4 4 0 1 0-8 0"),
            };
            let step = node.step;
            marks.push(html! {
                <g
                    class={format!("node {class}{}", if is_on_path { " on-path" } else { "" })}
                    transform={format!("translate({x} {y})")}
                    onclick={self.callback(move |classroom, _| classroom.jump_to(step))}
                >
                    <path d={shape} />
                    <text x="11" y="4">{ if index == 0 { "start" } else { node.label } }</text>
                </g>
            });
        }
        let dead_ends = nodes.iter().filter(|node| node.ending == Some(StepKind::Conflict)).count();
        let [others, path] = edges;
        html! {
            <div class="tree" role="img" tabindex="0" aria-label={format!("Search tree; branches: {}, dead ends: {dead_ends}", nodes.len() - 1)}>
                <svg viewBox={format!("0 0 {WIDTH} {height}")}>
                    <path class="edges" d={others} />
                    <path class="edges on-path" d={path} />
                    { marks }
                </svg>
            </div>
        }
    }
}

#[cfg(test)]
mod tests {
    use groundwork_protocol::classroom::Line;

    use super::*;

    fn step(kind: StepKind, depth: u32, label: &str) -> Step {
        let line = Line { note: label.into(), number: depth, ..Line::default() };
        Step { kind, line, keep: 0, assigned: Vec::new(), queue: Vec::new(), dropped: Vec::new() }
    }

    #[test]
    fn the_cases_of_a_count_are_siblings_under_a_centred_parent() {
        use StepKind::*;
        let steps = [
            (Decide, 1, "a"),
            (Decide, 2, "x"),
            (Conflict, 2, ""),
            (Backtrack, 2, "not x"),
            (Decide, 2, "y"),
            (Model, 2, ""),
        ];
        let steps = steps.map(|(kind, depth, label)| step(kind, depth, label));
        let nodes = grow(&steps);
        let shape: Vec<_> = nodes.iter().map(|node| (node.label, node.parent, node.ending)).collect();
        assert_eq!(shape, [("", 0, None), ("a", 0, None), ("x", 1, Some(Conflict)), ("y", 1, Some(Model))]);
        assert_eq!(place(&nodes), [(27, 12), (27, 52), (12, 92), (42, 92)].map(Some));
    }

    #[test]
    fn a_deep_search_draws_only_its_last_levels() {
        let steps: Vec<_> = (1..5000).map(|depth| step(StepKind::Decide, depth, "a")).collect();
        assert_eq!(place(&grow(&steps)).iter().flatten().count(), LEVELS as usize + 1);
    }
}
