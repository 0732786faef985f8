//! The nodes and edges under a graph picture, numbered in the order of their values.

use groundwork_protocol::Value;

use crate::facts::{Entry, Facts, distinct, integer, position};
use crate::figure::{Point, point};
use crate::painter::Undrawn;
use crate::view::{Role, View};

pub(crate) const MAX_NODES: usize = 2000;
const MAX_EDGES: usize = 120_000;

/// Two nodes and a position in a list of entries, packed so that sorting brings equal ends together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arc(u64);

impl Arc {
    pub(super) fn new(from: usize, to: usize, entry: usize) -> Arc {
        Arc((from as u64) << 48 | (to as u64) << 32 | entry as u64)
    }

    pub(super) fn from(self) -> usize {
        (self.0 >> 48) as usize
    }

    pub(super) fn to(self) -> usize {
        (self.0 >> 32) as u16 as usize
    }

    pub(super) fn entry(self) -> usize {
        self.0 as u32 as usize
    }

    pub(super) fn ends(self) -> (usize, usize) {
        (self.from(), self.to())
    }

    /// With the smaller end first.
    pub(super) fn ascending(self) -> Arc {
        Arc::new(self.from().min(self.to()), self.from().max(self.to()), self.entry())
    }
}

/// Sorted, with one arc for each pair of ends.
pub(super) fn distinct_arcs(mut arcs: Vec<Arc>) -> Vec<Arc> {
    arcs.sort_unstable();
    arcs.dedup_by_key(|arc| arc.ends());
    arcs
}

/// The run of a sorted list that has these ends.
pub(super) fn between(arcs: &[Arc], from: usize, to: usize) -> &[Arc] {
    let rest = &arcs[arcs.partition_point(|arc| arc.ends() < (from, to))..];
    &rest[..rest.iter().take_while(|arc| arc.ends() == (from, to)).count()]
}

pub(super) struct Network<'a> {
    pub(super) nodes: Vec<&'a Value>,
    pub(super) entries: Vec<Entry<'a>>,
    /// As listed; distinct.
    pub(super) arcs: Vec<Arc>,
    /// As drawn: `arcs` if the graph is directed, and otherwise each pair once, ascending.
    pub(super) lines: Vec<Arc>,
    pub(super) directed: bool,
    /// Every edge is listed in both directions.
    pub(super) symmetric: bool,
    /// For each node, whether edges leave it, if no node has edges both leaving and entering.
    pub(super) sides: Option<Vec<bool>>,
    /// If every node has coordinates.
    pub(super) coordinates: Option<Vec<Point>>,
}

impl<'a> Network<'a> {
    pub(super) fn new(view: &'a View, facts: &Facts<'a>) -> Result<Network<'a>, Undrawn> {
        for source in [Role::Edges, Role::Links].into_iter().filter_map(|role| view.source(role)) {
            let listed = facts.relation(&source.predicate).map(|relation| relation.len);
            let size =
                listed.or(facts.info(&source.predicate).filter(|info| !info.shown).map(|info| info.size));
            Undrawn::check_size(size.unwrap_or(0), MAX_EDGES, "edges")?;
        }
        let edges = view.source(Role::Edges);
        let mut nodes = Vec::new();
        // Beside a given graph, a link's end that is no node of it is a stand-in, such as a tree's root.
        for (role, source) in view.sources.iter().filter(|(role, _)| *role != Role::Links || edges.is_none())
        {
            nodes.extend(facts.domain(Some(source), 0));
            if matches!(role, Role::Edges | Role::Links) {
                nodes.extend(facts.domain(Some(source), 1));
            }
        }
        let nodes = distinct(nodes);
        Undrawn::check_size(nodes.len(), MAX_NODES, "nodes")?;

        let entries = facts.entries(edges);
        let arcs =
            distinct_arcs(arcs_of(&nodes, &entries).filter(|arc| entries[arc.entry()].holds).collect());
        let pairs = distinct_arcs(arcs.iter().map(|arc| arc.ascending()).collect());
        let loops = arcs.iter().filter(|arc| arc.from() == arc.to()).count();
        let symmetric = arcs.len() + loops == 2 * pairs.len();
        let sides = sides(nodes.len(), &arcs);
        let follows_edges =
            [Role::Links, Role::Order, Role::Distance].iter().any(|&role| view.source(role).is_some());
        let directed = view.has_flag("directed")
            || !view.has_flag("undirected")
                && (arcs.is_empty() || follows_edges && !symmetric && sides.is_none());
        let lines = if directed { arcs.clone() } else { pairs };

        let coordinate = |entries: &Vec<Entry>| {
            let at = entries.iter().find(|entry| entry.holds)?;
            Some(point(integer(at.get(1))? as f32, -(integer(at.get(2))? as f32)))
        };
        let coordinates = facts.grouped(view.source(Role::At), &nodes).iter().map(coordinate).collect();
        Ok(Network { nodes, entries, arcs, lines, directed, symmetric, sides, coordinates })
    }

    pub(super) fn has_arc(&self, from: usize, to: usize) -> bool {
        !between(&self.arcs, from, to).is_empty()
    }

    /// The line on which something that goes between two nodes is drawn.
    pub(super) fn line(&self, from: usize, to: usize) -> Option<Arc> {
        let (from, to) = self.key(Arc::new(from, to, 0)).ends();
        between(&self.lines, from, to).first().copied()
    }

    /// Equal for arcs that share a line.
    pub(super) fn key(&self, arc: Arc) -> Arc {
        if self.directed { arc } else { arc.ascending() }
    }

    pub(super) fn weight(&self, arc: Arc) -> Option<&'a Value> {
        self.entries[arc.entry()].optional(2)
    }
}

/// An arc for each entry whose ends are both nodes.
pub(super) fn arcs_of<'i>(nodes: &'i [&Value], entries: &'i [Entry]) -> impl Iterator<Item = Arc> + 'i {
    entries.iter().enumerate().filter_map(|(index, entry)| {
        Some(Arc::new(position(nodes, entry.get(0))?, position(nodes, entry.get(1))?, index))
    })
}

fn sides(count: usize, arcs: &[Arc]) -> Option<Vec<bool>> {
    let mut leaves = vec![false; count];
    arcs.iter().for_each(|arc| leaves[arc.from()] = true);
    (!arcs.is_empty() && arcs.iter().all(|arc| !leaves[arc.to()])).then_some(leaves)
}
