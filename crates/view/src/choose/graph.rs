//! Finds graphs: a data predicate that joins values of one kind, and answers that speak of its nodes or edges.

use groundwork_protocol::{PredicateRole, Relation, Value};

use super::shape::{Predicate, common};
use super::{Fit, Proposal};
use crate::facts::{distinct, has_prefix, integer, position};
use crate::view::{Kind, Role, Source, View};

/// Numbers that a guess gives to nodes are taken for colours up to this many.
const FEW_COLOURS: usize = 12;

pub(super) fn propose(answers: &[Predicate], data: &[Predicate]) -> Option<Proposal> {
    let readings = data.iter().filter_map(Graph::new).filter_map(|graph| graph.read(answers, data));
    // Of two that fit alike, the one that explains more, and then the one listed first.
    let best = readings.rev().max_by_key(|(proposal, weight)| (proposal.fit, *weight));
    best.map(|(proposal, _)| proposal).or_else(|| answers.iter().find_map(on_its_own))
}

/// An answer that is a graph in itself.
fn on_its_own(answer: &Predicate) -> Option<Proposal> {
    let [from, to] = answer.columns.get(..2)? else { return None };
    let shared = common(from, to);
    let weighted = answer.arity() == 3 && answer.is_numeric(2) && answer.len() < from.len() * to.len() / 2;
    if answer.is_guessed_function()
        || shared == 0
        || shared * 2 < from.len().max(to.len())
        || answer.arity() > 2 && !weighted
    {
        return None;
    }
    let role = if answer.info.fixed.is_some() && answer.info.role == PredicateRole::Data {
        Role::Edges
    } else {
        Role::Links
    };
    let view = View::new(Kind::Graph).with(role, answer.source(&[0, 1, 2][..answer.arity()]));
    let fit = if matches!(answer.info.role, PredicateRole::Free | PredicateRole::Subset) {
        Fit::Possible
    } else {
        Fit::Good
    };
    Some(Proposal { fit, view })
}

struct Graph<'p, 'a> {
    edges: &'p Predicate<'a>,
    tuples: &'a Relation,
    nodes: Vec<&'a Value>,
    /// No value is both the start of an edge and the end of one.
    two_sided: bool,
}

impl<'p, 'a> Graph<'p, 'a> {
    fn new(edges: &'p Predicate<'a>) -> Option<Self> {
        if edges.arity() != 2 && (edges.arity() != 3 || !edges.is_numeric(2)) || edges.len() == 0 {
            return None;
        }
        let (from, to) = (&edges.columns[0], &edges.columns[1]);
        let shared = common(from, to);
        // One tuple for each first argument is a table of attributes, unless it leads back to those arguments.
        let is_table = edges.len() == from.len() && shared + 1 < to.len();
        let nodes = distinct([&from[..], to].concat());
        (!is_table).then_some(Graph { edges, tuples: edges.tuples?, nodes, two_sided: shared == 0 })
    }

    fn has(&self, from: &Value, to: &Value) -> bool {
        has_prefix(self.tuples, &[from.clone(), to.clone()])
    }

    /// Whether these values are nodes, give or take isolated nodes and one stand-in such as a root.
    fn are_nodes(&self, values: &[&Value]) -> bool {
        let shared = common(values, &self.nodes);
        shared > 0 && (shared + 1 >= values.len() || shared == self.nodes.len() && shared * 3 >= values.len())
    }

    /// Whether these values are most of the nodes.
    fn are_most_nodes(&self, values: &[&Value]) -> bool {
        self.are_nodes(values) && values.len() * 2 > self.nodes.len()
    }

    /// The view, and how much of the answers it explains.
    fn read(&self, answers: &[Predicate], data: &[Predicate]) -> Option<(Proposal, usize)> {
        let edges = self.edges.source(&[0, 1, 2][..self.edges.arity()]);
        let mut view = View::new(Kind::Graph).with(Role::Edges, edges);
        let (mut best, mut weight) = (None, 0);
        for answer in answers.iter().filter(|answer| answer.info.name != self.edges.info.name) {
            let Some((role, source, fit)) = self.role_of(answer) else { continue };
            if view.source(role).is_none() {
                if matches!(role, Role::Links | Role::Order)
                    && self.is_walked_backwards(answer, &source, role)
                {
                    view.flags.push("undirected");
                } else {
                    weight += 1;
                }
                view.sources.push((role, source));
                (best, weight) = (best.max(Some(fit)), weight + 2);
            }
        }
        let is_map = |table: &&Predicate| {
            table.arity() == 3
                && table.len() == table.columns[0].len()
                && common(&self.nodes, &table.columns[0]) == self.nodes.len()
                && table.is_numeric(1)
                && table.is_numeric(2)
                && table.is_key(&[1, 2])
                && table.info.name != self.edges.info.name
        };
        view.sources.extend(data.iter().find(is_map).map(|table| (Role::At, table.source(&[0, 1, 2]))));
        Some((Proposal { fit: best?, view }, weight))
    }

    fn role_of(&self, answer: &Predicate) -> Option<(Role, Source, Fit)> {
        let plays = |role, columns: &[usize], fit| Some((role, answer.source(columns), fit));
        let (arity, role) = (answer.arity(), answer.info.role);
        if arity == 1 {
            return plays(Role::Chosen, &[0], Fit::Strong).filter(|_| self.are_nodes(&answer.columns[0]));
        }
        if arity <= 3 && self.is_edge_set(answer) {
            return plays(Role::Links, &[0, 1, 2][..arity], Fit::Exact);
        }
        if arity > 2 {
            return None;
        }
        for [node, other] in
            [[0, 1], [1, 0]].into_iter().take(if answer.is_guessed_function() { 1 } else { 2 })
        {
            let is_ordering =
                role != PredicateRole::Partition && answer.columns[other].len() == answer.columns[node].len();
            if is_ordering && self.are_most_nodes(&answer.columns[node]) && self.is_walk(answer, node, other)
            {
                return plays(Role::Order, &[node, other], Fit::Strong);
            }
        }
        let is_short = answer.columns[0].len() < self.nodes.len();
        if is_short && answer.columns[1] == self.nodes && answer.is_function_of(0) {
            // A list of some of the nodes.
            return plays(Role::Chosen, &[1], Fit::Strong);
        }
        if self.are_most_nodes(&answer.columns[0]) && !answer.columns[1].is_empty() && answer.is_key(&[0]) {
            let classes = answer.columns[1].len();
            return match role {
                PredicateRole::Partition => plays(Role::Colour, &[0, 1], Fit::Strong),
                PredicateRole::Permutation => plays(Role::Label, &[0, 1], Fit::Fair),
                PredicateRole::Defined if self.is_distance(answer) => {
                    plays(Role::Distance, &[0, 1], Fit::Exact)
                }
                PredicateRole::Defined if answer.is_numeric(1) => plays(Role::Label, &[0, 1], Fit::Strong),
                _ if classes < answer.columns[0].len() && classes <= FEW_COLOURS
                    || !answer.is_numeric(1)
                    || self.is_proper(answer) =>
                {
                    plays(Role::Colour, &[0, 1], Fit::Strong)
                }
                _ => plays(Role::Label, &[0, 1], Fit::Good),
            };
        }
        if role == PredicateRole::Defined && self.is_distance(answer) {
            return plays(Role::Distance, &[0, 1], Fit::Exact);
        }
        let closes = role == PredicateRole::Defined
            && self
                .edges
                .rows()
                .all(|edge| answer.tuples.is_some_and(|tuples| has_prefix(tuples, &edge[..2])));
        plays(Role::Links, &[0, 1], Fit::Strong).filter(|_| closes)
    }

    fn is_edge_set(&self, answer: &Predicate) -> bool {
        if answer.is_guessed_function()
            && answer.arity() == 2
            && !self.two_sided
            && answer.info.role == PredicateRole::Partition
        {
            return false;
        }
        if !self.are_nodes(&answer.columns[0]) || !self.are_nodes(&answer.columns[1]) {
            return false;
        }
        // A small sample can lie on the edges by chance; all that is possible cannot.
        let Some(tuples) = answer.info.possible.as_ref().or(answer.tuples) else { return false };
        let is_edge = |row: &[Value]| self.has(&row[0], &row[1]) || self.has(&row[1], &row[0]);
        let along = |tuples: &Relation| {
            let inside = tuples.rows().filter(|row| position(&self.nodes, &row[0]).is_some());
            inside.clone().next().is_some() && inside.clone().all(is_edge)
        };
        let is_whole_grid =
            answer.arity() == 3 && answer.len() == answer.columns[0].len() * answer.columns[1].len();
        let spans_nodes = self.two_sided
            || answer.columns[1].len() * 2 > self.nodes.len()
            || answer.info.role == PredicateRole::Defined;
        !is_whole_grid
            && answer.info.role != PredicateRole::Permutation
            && (along(tuples) || answer.tuples.is_some_and(along))
            && spans_nodes
    }

    /// The sample's nodes in the order of their positions, if those are all different and consecutive.
    fn walk(answer: &Predicate<'a>, node: usize, place: usize) -> Option<Vec<&'a Value>> {
        let mut walk = vec![None; answer.len()];
        for row in answer.rows() {
            *walk.get_mut(position(&answer.columns[place], &row[place])?)? = Some(&row[node]);
        }
        walk.into_iter()
            .collect::<Option<_>>()
            .filter(|_| answer.is_range(place) && answer.is_function_of(node))
    }

    fn is_walk(&self, answer: &Predicate<'a>, node: usize, place: usize) -> bool {
        let joined = |pair: &[&Value]| self.has(pair[0], pair[1]) || self.has(pair[1], pair[0]);
        Graph::walk(answer, node, place).is_some_and(|walk| walk.windows(2).all(joined))
    }

    /// Whether the sample uses an edge against the direction in which it is listed.
    fn is_walked_backwards(&self, answer: &Predicate<'a>, source: &Source, role: Role) -> bool {
        let against = |pair: &[&Value]| !self.has(pair[0], pair[1]) && self.has(pair[1], pair[0]);
        match role {
            Role::Order => Graph::walk(answer, source.columns[0], source.columns[1])
                .is_some_and(|walk| walk.windows(2).any(against)),
            _ => self.is_edge_set(answer) && answer.rows().any(|row| against(&[&row[0], &row[1]])),
        }
    }

    /// The sample's value for each node.
    fn values(&self, answer: &Predicate<'a>) -> Vec<Option<&'a Value>> {
        let mut values = vec![None; self.nodes.len()];
        for row in answer.rows() {
            if let Some(node) = position(&self.nodes, &row[0]) {
                values[node] = Some(&row[1]);
            }
        }
        values
    }

    fn ends(&self, edge: &[Value]) -> [usize; 2] {
        [0, 1].map(|end| position(&self.nodes, &edge[end]).unwrap_or(0))
    }

    /// Whether some values repeat in the sample, but never at the two ends of an edge.
    fn is_proper(&self, answer: &Predicate<'a>) -> bool {
        let values = self.values(answer);
        let differs = |edge| matches!(self.ends(edge), [from, to] if values[from] != values[to]);
        answer.columns[1].len() < answer.columns[0].len()
            && (answer.tuples.is_none() || self.edges.rows().all(differs))
    }

    /// Whether each node's number but one is a neighbour's number plus the weight of the edge from it.
    fn is_distance(&self, answer: &Predicate<'a>) -> bool {
        let values = self.values(answer);
        let mut unexplained: Vec<bool> = values.iter().map(Option::is_some).collect();
        for edge in self.edges.rows() {
            let [from, to] = self.ends(edge);
            let weight = edge.get(2).map_or(Some(1), integer);
            let sum = values[from]
                .and_then(integer)
                .zip(weight)
                .and_then(|(start, weight)| start.checked_add(weight));
            unexplained[to] &= sum.is_none() || sum != values[to].and_then(integer);
        }
        let starts = unexplained.iter().filter(|&&unexplained| unexplained).count();
        self.are_nodes(&answer.columns[0]) && answer.is_key(&[0]) && answer.len() > 1 && starts <= 1
    }
}
