//! Puts the body of a rule that only names a number in the place of the atoms that use it.
//!
//! `load(M,L) <- SUM(on(M,*), L)` needs a case for each value of `L`, and `end(T,E) <- start(T,S), E == S + 5`
//! hides a guessed integer. Unfolded, `fail <- load(M,L), L > 9` is one sum, and a comparison on `end` can take
//! the order encoding. Unfolding a positive atom by its only rule keeps the least model.

mod definitions;
mod rewriting;

use groundwork_program::{
    Aggregate, AggregateFunction, Atom, Comparison, Guess, GuessKind, Literal, Predicate, PredicateId,
    Program, Role, Rule, Table, Term, VariableId,
};
use groundwork_syntax::Language;

use self::definitions::definitions;
use self::rewriting::{alias, distance, merge_same_keys, replace, split_distance, unfold_uses};
use crate::join::mentions;
use crate::rules::{body_atoms, head_atom, varying};

/// How deep definitions may rest on each other.
const ROUNDS: usize = 3;
/// A body stops growing here.
const MOST_LITERALS: usize = 32;

pub(super) struct Unfolded {
    pub program: Program,
    /// A data predicate that the grounder must fill with the universe.
    pub universe: PredicateId,
    /// The predicates that nothing needs any more. Their rules are gone.
    pub dropped: Vec<PredicateId>,
}

/// `None` if there is nothing to unfold. In PS+ a head outside the universe is dropped, so there never is.
pub(super) fn unfold(program: &Program) -> Option<Unfolded> {
    (program.language == Language::NpSpec).then_some(())?;
    let (universe, mut varies) = (program.predicates.len(), varying(program));
    varies.push(false);
    let mut unfolded: Option<Unfolded> = None;
    for _ in 0..ROUNDS {
        let so_far = unfolded.as_ref().map_or(program, |so_far| &so_far.program);
        let definitions = definitions(so_far, &varies, universe);
        let is_plain = |rule| alias(rule, &varies).is_none() && distance(rule, &varies).is_none();
        if definitions.iter().all(Option::is_none) && so_far.rules.iter().all(is_plain) {
            break;
        }
        let Unfolded { program, dropped, .. } = unfolded.get_or_insert_with(|| with_universe(program));
        for mut rule in std::mem::take(&mut program.rules) {
            if unfold_uses(&mut rule, &definitions) {
                merge_same_keys(&mut rule, &program.guesses);
            }
            if let Some((variable, term)) = alias(&rule, &varies) {
                replace(&mut rule, &Term::Variable(variable), &term);
            }
            match distance(&rule, &varies) {
                Some(distance) => program.rules.extend(split_distance(&rule, &distance)),
                None => program.rules.push(rule),
            }
        }
        let mut is_unused: Vec<bool> = definitions
            .iter()
            .zip(&program.predicates)
            .map(|(rule, head)| rule.is_some() && !head.shown)
            .collect();
        program.rules.iter().flat_map(body_atoms).for_each(|atom| is_unused[atom.predicate] = false);
        program.rules.retain(|rule| head_atom(rule).is_none_or(|head| !is_unused[head.predicate]));
        dropped.extend((0..universe).filter(|&predicate| is_unused[predicate]));
    }
    unfolded
}

fn with_universe(program: &Program) -> Unfolded {
    let mut program = program.clone();
    let (name, facts) = (String::new(), Table::new(1));
    let universe =
        Predicate { name, arity: 1, role: Role::Data, facts, shown: false, hidden: true, span: None };
    program.predicates.push(universe);
    Unfolded { universe: program.predicates.len() - 1, program, dropped: Vec::new() }
}

fn is_function(atom: &Atom, guesses: &[Guess]) -> bool {
    guesses.iter().any(|guess| guess.predicate == atom.predicate && guess.kind != GuessKind::Subset)
}

/// The ways to read the body's equalities as `variable = term`.
fn equations(rule: &Rule) -> impl Iterator<Item = (VariableId, &Term)> {
    let readings = rule.body.iter().filter_map(|literal| match literal {
        Literal::Compare { left, op: Comparison::Equal, right, negated: false }
        | Literal::Compare { left, op: Comparison::NotEqual, right, negated: true } => {
            Some([(left, right), (right, left)])
        }
        _ => None,
    });
    readings.flatten().filter_map(|reading| match reading {
        (&Term::Variable(variable), term) if !mentions(term, &|v| v == variable) => Some((variable, term)),
        _ => None,
    })
}

/// The variables that take a count or a sum of guessed atoms.
fn totals<'r>(rule: &'r Rule, varies: &'r [bool]) -> impl Iterator<Item = VariableId> + 'r {
    rule.body.iter().filter_map(|literal| match literal {
        Literal::Aggregate(Aggregate {
            function: AggregateFunction::Count | AggregateFunction::Sum(_),
            atom,
            result,
            ..
        }) => varies[atom.predicate].then_some(*result),
        _ => None,
    })
}
