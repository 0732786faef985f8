//! One stratum's rules, run semi-naively: plain rules derive tuples, and choice rules offer candidates.

use groundwork_program::{Literal, Rule, Term, Value};
use groundwork_slices::pause;
use groundwork_syntax::Diagnostic;

use super::State;
use super::chooser::{Chooser, Output};
use super::product::{Factor, factors};
use super::record::Derivation;
use crate::join::{Argument, Goal, Incremental, Pattern, Query, Rounds, Signal, Test};
use crate::rules::head_atom;
use crate::store::RelationId;
use crate::strata::Stratum;

/// A source of candidates: one factor of one choice rule.
pub(super) struct Feed {
    pub chooser: usize,
    /// The columns that it fills. The others hold a filler.
    pub columns: Vec<usize>,
    /// Different answers of its body may give the same candidate.
    pub may_repeat: bool,
}

enum Target {
    Relation(RelationId),
    Feed(usize),
}

struct Producer {
    rule: usize,
    join: Incremental,
    bindings: Vec<Value>,
    output: Vec<Term>,
    target: Target,
}

pub(super) struct Fixpoint {
    pub choosers: Vec<Chooser>,
    /// Those of one chooser are adjacent.
    pub feeds: Vec<Feed>,
    producers: Vec<Producer>,
    rounds: Rounds,
    tuple: Vec<Value>,
}

/// Takes the candidates that a fixpoint offers.
pub(super) trait Inbox {
    fn offer(
        &mut self,
        state: &mut State,
        chooser: &Chooser,
        feed: usize,
        tuple: &[Value],
    ) -> Result<(), Diagnostic>;
}

fn body_query(rule: &Rule) -> Query {
    let mut query = Query::new(rule.variables.len());
    for literal in &rule.body {
        let goal = match literal {
            Literal::Atom { atom, negated } => {
                let pattern = query.pattern(atom.predicate, &atom.arguments);
                if *negated { Goal::Absent(pattern) } else { Goal::Match { pattern, each_row: false } }
            }
            Literal::Compare { left, op, right, negated } => {
                Goal::Test(Test::new(left.clone(), *op, right.clone(), *negated))
            }
            Literal::Cardinality { .. } | Literal::Aggregate(_) => continue,
        };
        query.add(goal);
    }
    query
}

impl Fixpoint {
    /// With `factored`, a body that is a product gives a feed for each factor. Otherwise feed `i` is chooser `i`'s.
    pub(super) fn new(stratum: &Stratum, factored: bool, state: &mut State) -> Self {
        let program = state.program.clone();
        let (mut choosers, mut feeds, mut growing) = (Vec::new(), Vec::new(), stratum.predicates.clone());
        let mut queries = Vec::new();
        for &position in &stratum.rules {
            let rule = &program.rules[position];
            let Some(head) = head_atom(rule) else { continue };
            let mut derive = |query| {
                queries.push((position, query, head.arguments.clone(), Target::Relation(head.predicate)))
            };
            let query = body_query(rule);
            if rule.choices.is_empty() {
                derive(query);
                continue;
            }
            let chooser = Chooser::new(position, head.predicate, &head.arguments, state);
            if let Output::Joined(relation) = chooser.output {
                let arguments = chooser.variables.iter().copied().map(Argument::Variable).collect();
                let mut joined = query.clone();
                joined.add(Goal::Match { pattern: Pattern { relation, arguments }, each_row: false });
                derive(joined);
                growing.push(relation);
            }
            let parts =
                if factored { factors(query, &chooser) } else { vec![Factor::whole(query, &chooser)] };
            for Factor { query, columns } in parts {
                let mut output = vec![Term::Value(Value::default()); chooser.variables.len()];
                columns.iter().for_each(|&column| output[column] = Term::Variable(chooser.variables[column]));
                let is_dropped = |argument: &Argument| match argument {
                    Argument::Variable(variable) => !chooser.variables.contains(variable),
                    other => *other == Argument::Any,
                };
                let may_repeat = (query.goals.iter())
                    .any(|goal| matches!(goal, Goal::Match { pattern, .. } if pattern.arguments.iter().any(is_dropped)));
                queries.push((position, query, output, Target::Feed(feeds.len())));
                feeds.push(Feed { chooser: choosers.len(), columns, may_repeat });
            }
            choosers.push(chooser);
        }
        let producers = queries.into_iter().map(|(rule, query, output, target): (_, Query, _, _)| Producer {
            rule,
            bindings: vec![Value::default(); query.given.len()],
            join: Incremental::new(query, |relation| growing.binary_search(&relation).is_ok()),
            output,
            target,
        });
        let producers: Vec<Producer> = producers.collect();
        let rounds = Rounds::new(producers.iter().map(|producer| &producer.join));
        Self { producers, choosers, feeds, rounds, tuple: Vec::new() }
    }

    /// Whether a choice can bring new candidates.
    pub(super) fn is_recursive(&self) -> bool {
        (self.producers.iter())
            .any(|producer| matches!(producer.target, Target::Feed(_)) && producer.join.growing_matches() > 0)
    }

    /// Whether each consequence follows from a single choice.
    pub(super) fn is_linear(&self) -> bool {
        self.producers.iter().all(|producer| producer.join.growing_matches() <= 1)
    }

    /// Runs the rules that need nothing of this stratum, then saturates.
    pub(super) async fn start(
        &mut self,
        state: &mut State,
        inbox: &mut impl Inbox,
    ) -> Result<(), Diagnostic> {
        self.rounds.start(self.producers.iter().map(|producer| &producer.join), &mut state.store);
        self.saturate(state, inbox).await
    }

    /// Draws every consequence of a tuple that a chooser takes. With `may_repeat`, its head is not first
    /// looked up in the relation.
    #[inline]
    pub(super) async fn follow(
        &mut self,
        chooser: usize,
        tuple: &[Value],
        may_repeat: bool,
        state: &mut State,
        inbox: &mut impl Inbox,
    ) -> Result<(), Diagnostic> {
        let chooser = &self.choosers[chooser];
        let (Output::Head(relation, _) | Output::Joined(relation)) = chooser.output;
        chooser.emit(state, tuple, may_repeat, &mut self.tuple)?;
        self.rounds.touch(relation);
        self.saturate(state, inbox).await
    }

    #[inline]
    async fn saturate(&mut self, state: &mut State, inbox: &mut impl Inbox) -> Result<(), Diagnostic> {
        while let Some(due) = self.rounds.next(&mut state.store) {
            let producer = &mut self.producers[due];
            state.gauge.enter(&state.program, state.program.rules[producer.rule].statement);
            state.meter.spend(2).await;
            if let Target::Relation(relation) = producer.target {
                self.rounds.touch(relation);
            }
            producer.join.begin_round();
            loop {
                match producer.join.next(&mut state.store, &mut producer.bindings, &state.meter)? {
                    Signal::Done => break,
                    Signal::Paused | Signal::Demand(_) => pause().await,
                    Signal::Answer
                        if !state.store.tuple_of(
                            &producer.output,
                            &producer.bindings,
                            &mut self.tuple,
                        )? => {}
                    Signal::Answer => match producer.target {
                        Target::Feed(feed) => {
                            inbox.offer(state, &self.choosers[self.feeds[feed].chooser], feed, &self.tuple)?
                        }
                        Target::Relation(relation) => producer.derive(state, relation, &self.tuple)?,
                    },
                }
            }
        }
        Ok(())
    }
}

impl Producer {
    #[inline]
    fn derive(&self, state: &mut State, relation: RelationId, tuple: &[Value]) -> Result<(), Diagnostic> {
        let (row, true) = state.store.relations[relation].insert(tuple) else { return Ok(()) };
        if let Some(record) = &mut state.record {
            let premises =
                self.join.query().goals.iter().enumerate().filter_map(|(position, goal)| match goal {
                    Goal::Match { pattern, .. } if pattern.relation < state.program.predicates.len() => {
                        Some((pattern.relation, self.join.row(position) as usize))
                    }
                    _ => None,
                });
            let bindings = self.bindings[..state.program.rules[self.rule].variables.len()].to_vec();
            let derivation = Derivation { rule: self.rule, bindings, premises: premises.collect() };
            state.gauge.add(
                size_of::<Derivation>() / 2 + derivation.bindings.len() + 4 * derivation.premises.len(),
            )?;
            record.derivations.insert((relation, row as usize), derivation);
        }
        state.gauge.add_tuples(1, tuple.len())
    }
}
