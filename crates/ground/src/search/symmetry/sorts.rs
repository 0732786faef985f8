//! Proves from the program that some values are interchangeable.
//!
//! Argument positions that pass values to each other form a sort. If the rules only ever test a sort's values
//! for equality, then renaming them throughout the sort maps models to models of the same cost, provided that
//! it leaves the facts, the guesses' ranges and the values named in rules as they are.

use groundwork_graph::{Components, Groups};
use groundwork_program::{
    AggregateFunction, Atom, Comparison, Head, Literal, PredicateId, Program, Rule, Term, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::join::each_variable;

/// Nodes are the predicates' columns, then each rule's variables and the costs' keys as they are met.
#[derive(Default)]
struct Flow {
    first_column: Vec<usize>,
    nodes: usize,
    first_variable: usize,
    links: Vec<(usize, usize)>,
    /// Nodes whose values are computed with, or put in order.
    measured: Vec<usize>,
    named: Vec<(usize, Value)>,
}

impl Flow {
    fn add_rule(&mut self, rule: &Rule, cost_keys: &mut Vec<usize>) {
        self.first_variable = self.nodes;
        self.nodes += rule.variables.len();
        match &rule.head {
            Head::Fail => {}
            Head::Atom(atom) => self.add_atom(atom),
            Head::Cost { weight, keys, .. } => {
                self.measure(weight);
                for (position, key) in keys.iter().enumerate() {
                    if position == cost_keys.len() {
                        cost_keys.push(self.nodes);
                        self.nodes += 1;
                    }
                    self.place(key, cost_keys[position]);
                }
            }
        }
        rule.body.iter().for_each(|literal| self.add_literal(literal));
    }

    fn add_literal(&mut self, literal: &Literal) {
        match literal {
            Literal::Atom { atom, .. } => self.add_atom(atom),
            Literal::Compare { left, op: Comparison::Equal | Comparison::NotEqual, right, .. } => {
                match (left, right) {
                    (Term::Variable(variable), other) | (other, Term::Variable(variable)) => {
                        self.place(other, self.first_variable + variable);
                    }
                    _ => [left, right].into_iter().for_each(|side| self.measure(side)),
                }
            }
            Literal::Compare { left, right, .. } => {
                [left, right].into_iter().for_each(|side| self.measure(side))
            }
            Literal::Cardinality { set, .. } => {
                set.lower.iter().chain(&set.upper).for_each(|bound| self.measure(bound));
                for element in &set.elements {
                    self.add_atom(&element.atom);
                    element.conditions.iter().for_each(|condition| self.add_literal(condition));
                }
            }
            Literal::Aggregate(aggregate) => {
                self.add_atom(&aggregate.atom);
                self.measure(&Term::Variable(aggregate.result));
                if let AggregateFunction::Sum(column)
                | AggregateFunction::Min(column)
                | AggregateFunction::Max(column) = aggregate.function
                {
                    self.measured.push(self.first_column[aggregate.atom.predicate] + column);
                }
            }
        }
    }

    fn add_atom(&mut self, atom: &Atom) {
        for (column, argument) in atom.arguments.iter().enumerate() {
            self.place(argument, self.first_column[atom.predicate] + column);
        }
    }

    /// The term's value is, or is compared for equality with, a value of the node.
    fn place(&mut self, term: &Term, node: usize) {
        match term {
            Term::Wildcard => {}
            Term::Variable(variable) => self.links.push((node, self.first_variable + variable)),
            Term::Value(value) => self.named.push((node, *value)),
            Term::Unary(..) | Term::Binary(..) => {
                self.measured.push(node);
                self.measure(term);
            }
        }
    }

    fn measure(&mut self, term: &Term) {
        each_variable(term, &mut |variable| self.measured.push(self.first_variable + variable));
    }
}

pub(super) struct Sorts {
    first_column: Vec<usize>,
    sort_of: Vec<u32>,
    measured: FxHashSet<u32>,
    named: FxHashSet<(u32, Value)>,
}

impl Sorts {
    pub(super) fn new(program: &Program) -> Self {
        let mut flow = Flow::default();
        for predicate in &program.predicates {
            flow.first_column.push(flow.nodes);
            flow.nodes += predicate.arity;
        }
        for guess in &program.guesses {
            let [domain, guessed] =
                [guess.domain, guess.predicate].map(|predicate| flow.first_column[predicate]);
            flow.links.extend(
                (0..program.predicates[guess.domain].arity).map(|column| (domain + column, guessed + column)),
            );
        }
        let mut cost_keys = Vec::new();
        program.rules.iter().for_each(|rule| flow.add_rule(rule, &mut cost_keys));
        let edges = flow.links.iter().flat_map(|&(a, b)| [(a, b as u32), (b, a as u32)]);
        let sort_of = Components::new(&Groups::new(flow.nodes, edges)).of;
        Self {
            measured: flow.measured.iter().map(|&node| sort_of[node]).collect(),
            named: flow.named.iter().map(|&(node, value)| (sort_of[node], value)).collect(),
            first_column: flow.first_column,
            sort_of,
        }
    }

    pub(super) fn sort(&self, predicate: PredicateId, column: usize) -> u32 {
        self.sort_of[self.first_column[predicate] + column]
    }

    pub(super) fn columns(&self, program: &Program, predicate: PredicateId, sort: u32) -> Vec<usize> {
        (0..program.predicates[predicate].arity)
            .filter(|&column| self.sort(predicate, column) == sort)
            .collect()
    }

    pub(super) fn is_measured(&self, sort: u32) -> bool {
        self.measured.contains(&sort)
    }

    /// Splits `values` into classes within which any renaming is a symmetry. `is_appended` says whether a
    /// guess can append a value. Classes of one are left out.
    pub(super) fn classes(
        &self,
        program: &Program,
        sort: u32,
        values: &[Value],
        is_appended: impl Fn(usize, Value) -> bool,
    ) -> Vec<Vec<Value>> {
        // Everything said about a value, with the value itself blanked out.
        let mut traits: FxHashMap<Value, Vec<(usize, Vec<u32>)>> = values
            .iter()
            .filter(|&&value| !self.named.contains(&(sort, value)))
            .map(|&value| (value, Vec::new()))
            .collect();
        for (position, predicate) in program.predicates.iter().enumerate() {
            let columns = self.columns(program, position, sort);
            for fact in predicate.facts.rows().take_while(|_| !columns.is_empty()) {
                if let [column] = columns[..] {
                    let rest = || {
                        (0..fact.len())
                            .filter(|&other| other != column)
                            .map(|other| fact[other].bits())
                            .collect()
                    };
                    traits
                        .get_mut(&fact[column])
                        .into_iter()
                        .for_each(|traits| traits.push((position, rest())));
                } else {
                    // Telling whether a relation between such values is symmetric is graph isomorphism.
                    columns.iter().for_each(|&column| _ = traits.remove(&fact[column]));
                }
            }
        }
        let mut described: Vec<_> =
            values.iter().filter_map(|&value| Some((traits.remove(&value)?, value))).collect();
        for (traits, value) in &mut described {
            for (position, guess) in program.guesses.iter().enumerate() {
                let last = program.predicates[guess.predicate].arity.checked_sub(1);
                if last.is_some_and(|last| self.sort(guess.predicate, last) == sort)
                    && is_appended(position, *value)
                {
                    traits.push((guess.predicate, Vec::new()));
                }
            }
            traits.sort_unstable();
            traits.dedup();
        }
        described.sort_by(|a, b| a.0.cmp(&b.0));
        let classes = described.chunk_by(|a, b| a.0 == b.0).filter(|class| class.len() > 1);
        classes.map(|class| class.iter().map(|&(_, value)| value).collect()).collect()
    }
}
