//! A rule's body, split into a query and the conditions that are left to the solver.
//!
//! The query takes what decides which instances exist: positive atoms, fixed negations and comparisons.
//! The rest is deferred, and becomes literals or sums of each instance.

use groundwork_program::{Atom, Cardinality, Head, Literal, Rule, Term, Value, VariableId};
use groundwork_syntax::{Diagnostic, Language, Span};

use super::Grounder;
use super::aggregate::{Aggregates, Compared, Demanded};
use super::members::Members;
use super::sum::Conjunction;
use crate::join::{Argument, Goal, Incremental, Pattern, Query, Test, each_variable};
use crate::rules::each_term;
use crate::store::RelationId;

pub(super) enum Deferred {
    NoneOf(Members),
    Cardinality { sets: Vec<Members>, bounds: [Option<Term>; 2], holds: bool, place: Span },
    Compared(Compared),
}

pub(super) struct Body {
    pub rule: usize,
    pub join: Incremental,
    pub bindings: Vec<Value>,
    /// The rule's own variables that an instance binds.
    pub named: Vec<VariableId>,
    /// The positive atoms, as goal and relation.
    pub atoms: Vec<(usize, RelationId)>,
    /// The goals whose rows may be false.
    pub open: Vec<(usize, RelationId)>,
    pub demanded: Vec<Demanded>,
    pub deferred: Vec<Deferred>,
    /// The head's arguments, or a cost's weight and keys.
    pub head: Vec<Term>,
    /// What the current instance needs in order to hold.
    pub ground: Conjunction,
}

impl Grounder<'_> {
    pub(super) async fn prepare(
        &mut self,
        position: usize,
        is_growing: &dyn Fn(RelationId) -> bool,
    ) -> Result<Body, Diagnostic> {
        self.enter(self.program.rules[position].statement).await;
        let rule = self.project(&self.program.rules[position]).await?;
        Ok(self.prepare_as(&rule, position, is_growing))
    }

    /// `rule` stands in for the one at `position`.
    pub(super) fn prepare_as(
        &mut self,
        rule: &Rule,
        position: usize,
        is_growing: &dyn Fn(RelationId) -> bool,
    ) -> Body {
        let mut query = Query::new(rule.variables.len());
        let mut aggregates = Aggregates::sort_out(rule, &mut query, |predicate| self.is_fixed(predicate));
        let (mut atoms, mut open_negations, mut sets) = (Vec::new(), Vec::new(), Vec::new());
        for literal in &rule.body {
            match literal {
                Literal::Atom { atom, negated: false } => {
                    let each_row = !self.is_fixed(atom.predicate);
                    let pattern = query.pattern(atom.predicate, &atom.arguments);
                    atoms.push((query.add(Goal::Match { pattern, each_row }), atom.predicate));
                }
                Literal::Atom { atom, negated: true } => match self.pattern_within_universe(&mut query, atom)
                {
                    pattern if self.is_fixed(atom.predicate) => _ = query.add(Goal::Absent(pattern)),
                    pattern => open_negations.push(pattern),
                },
                Literal::Compare { left, op, right, negated } => {
                    aggregates.route(Test::new(left.clone(), *op, right.clone(), *negated), &mut query);
                }
                Literal::Cardinality { set, negated } => sets.push((set, !negated)),
                Literal::Aggregate(_) => {}
            }
        }
        let head = self.head_terms(rule, &mut query);
        let demand_goals = aggregates.add_demands(self, &mut query);
        let named = global_variables(rule, &aggregates);
        self.close_over_universe(&mut query, &named);
        self.builder.instances.name_variables(position, &named);

        // Sub-queries come last: they take every variable so far as given, and add their own after them.
        let mut variables = query.given.len();
        let mut deferred: Vec<_> = open_negations
            .into_iter()
            .map(|pattern| Deferred::NoneOf(self.matching(pattern, variables)))
            .collect();
        deferred.extend(sets.into_iter().map(|(set, holds)| self.cardinality(set, holds, &mut variables)));
        let (demanded, compared) = aggregates.finish(self, &demand_goals, &mut variables);
        deferred.extend(compared.into_iter().map(Deferred::Compared));
        let open = atoms.iter().chain(&demand_goals).copied().filter(|&(_, r)| !self.is_fixed(r)).collect();
        Body {
            rule: position,
            join: Incremental::new(query, is_growing),
            bindings: vec![Value::default(); variables],
            named,
            atoms,
            open,
            demanded,
            deferred,
            head,
            ground: Conjunction::default(),
        }
    }

    fn head_terms(&self, rule: &Rule, query: &mut Query) -> Vec<Term> {
        match &rule.head {
            Head::Fail => Vec::new(),
            Head::Atom(atom) if self.has_closed_universe() => {
                let as_term = |argument: &Argument| match *argument {
                    Argument::Value(value) => Term::Value(value),
                    Argument::Variable(variable) => Term::Variable(variable),
                    Argument::Any => Term::Wildcard,
                };
                self.pattern_within_universe(query, atom).arguments.iter().map(as_term).collect()
            }
            Head::Atom(atom) => atom.arguments.clone(),
            Head::Cost { weight, keys, .. } => [weight].into_iter().chain(keys).cloned().collect(),
        }
    }

    fn cardinality(&mut self, set: &Cardinality, holds: bool, variables: &mut usize) -> Deferred {
        let sets = set
            .elements
            .iter()
            .map(|element| self.members(&element.atom, &element.conditions, &element.locals, variables));
        let bounds = [set.lower.clone(), set.upper.clone()];
        Deferred::Cardinality { sets: sets.collect(), bounds, holds, place: set.span }
    }

    pub(super) fn has_closed_universe(&self) -> bool {
        self.program.language == Language::PsPlus
    }

    /// For an atom whose absence would not drop the instance by itself.
    pub(super) fn pattern_within_universe(&self, query: &mut Query, atom: &Atom) -> Pattern {
        let pattern = query.pattern(atom.predicate, &atom.arguments);
        for (term, &argument) in atom.arguments.iter().zip(&pattern.arguments) {
            if self.has_closed_universe() && !matches!(term, Term::Variable(_) | Term::Wildcard) {
                query.require_member(argument, self.universe);
            }
        }
        pattern
    }

    /// Gives each of the variables a range, as the language has it.
    pub(super) fn close_over_universe(&self, query: &mut Query, variables: &[VariableId]) {
        if !self.has_closed_universe() {
            return query.range_over(variables, self.universe);
        }
        let mut is_matched = vec![false; query.given.len()];
        for goal in query.goals.iter().filter(|goal| matches!(goal, Goal::Match { .. })) {
            goal.each_variable(&mut |variable| is_matched[variable] = true);
        }
        for &variable in variables.iter().filter(|&&variable| !is_matched[variable]) {
            query.require_member(Argument::Variable(variable), self.universe);
        }
    }
}

fn global_variables(rule: &Rule, aggregates: &Aggregates) -> Vec<VariableId> {
    let mut is_global = vec![false; rule.variables.len()];
    each_term(rule, &mut |term| each_variable(term, &mut |v| is_global[v] = true));
    for literal in &rule.body {
        match literal {
            Literal::Aggregate(aggregate) => {
                is_global[aggregate.result] = true;
                aggregate.locals.iter().for_each(|&local| is_global[local] = false);
            }
            Literal::Cardinality { set, .. } => {
                set.elements
                    .iter()
                    .flat_map(|element| &element.locals)
                    .for_each(|&local| is_global[local] = false);
            }
            _ => {}
        }
    }
    (0..is_global.len())
        .filter(|&variable| is_global[variable] && !aggregates.is_deferred(variable))
        .collect()
}
