//! What a picture needs to know of a program beside its models.

use groundwork_ground::{Truth, varying};
use groundwork_program::{GuessKind, Predicate, PredicateId, Program, Role, Table, Value, Values, View};
use groundwork_protocol::{self as protocol, PredicateInfo, PredicateRole, Scene, ViewDirective};
use groundwork_syntax::{Diagnostic, Severity};

use crate::grounded::{Grounded, visible};
use crate::values;

const MOST_FIXED_ROWS: usize = 120_000;
const MOST_POSSIBLE_ROWS: usize = 20_000;
const MOST_COLUMN_VALUES: usize = 20_000;

pub(crate) fn role_of(role: Role, guess: Option<GuessKind>) -> PredicateRole {
    match (role, guess) {
        (Role::Data, _) => PredicateRole::Data,
        (Role::Defined, _) => PredicateRole::Defined,
        (Role::Free, _) => PredicateRole::Free,
        (Role::Guessed, Some(GuessKind::Permutation)) => PredicateRole::Permutation,
        (Role::Guessed, Some(GuessKind::Partition { .. })) => PredicateRole::Partition,
        (Role::Guessed, Some(GuessKind::Function { .. })) => PredicateRole::Function,
        (Role::Guessed, Some(GuessKind::Subset) | None) => PredicateRole::Subset,
    }
}

impl Grounded {
    pub(crate) fn scene(&self) -> Scene {
        let dictionary = &self.dictionary;
        scene(&self.program, |id, predicate| {
            let tuples = dictionary.tuples(id);
            let possible = || (0..tuples.len()).filter(|&row| dictionary.truth(id, row) != Truth::FALSE);
            let relation =
                || values::relation(&dictionary.values, predicate, possible().map(|row| tuples.row(row)));
            // A guess is drawn as a guess even where simplification has settled it.
            let is_fixed = matches!(predicate.role, Role::Data | Role::Defined) && dictionary.is_fixed(id);
            let columns = columns(&dictionary.values, tuples);
            let product =
                columns.iter().fold(1_usize, |product, column| product.saturating_mul(column.len()));
            let size = possible().count();
            let is_sparse =
                predicate.shown && !is_fixed && tuples.len() <= MOST_POSSIBLE_ROWS && tuples.len() < product;
            PredicateInfo {
                size,
                fixed: (is_fixed && size <= MOST_FIXED_ROWS).then(relation),
                possible: is_sparse.then(|| values::relation(&dictionary.values, predicate, tuples.rows())),
                columns,
                ..bare_info(&self.program, id)
            }
        })
    }
}

/// `tuples` are those of any one model. Only predicates that depend on no choice are fixed.
pub(crate) fn choice_scene<'a>(
    program: &Program,
    values: &Values,
    tuples: impl Fn(PredicateId) -> &'a Table,
) -> Scene {
    let varies = varying(program);
    scene(program, |id, predicate| {
        let tuples = tuples(id);
        let fixed = (!varies[id] && tuples.len() <= MOST_FIXED_ROWS)
            .then(|| values::relation(values, predicate, tuples.rows()));
        PredicateInfo {
            size: fixed.as_ref().map_or(tuples.len(), |fixed| fixed.len),
            columns: if fixed.is_some() {
                columns(values, tuples)
            } else {
                vec![Vec::new(); predicate.arity]
            },
            fixed,
            ..bare_info(program, id)
        }
    })
}

fn scene(program: &Program, describe: impl Fn(PredicateId, &Predicate) -> PredicateInfo) -> Scene {
    Scene {
        predicates: visible(program).map(|(id, predicate)| describe(id, predicate)).collect(),
        views: program.views.iter().map(directive).collect(),
    }
}

fn bare_info(program: &Program, id: PredicateId) -> PredicateInfo {
    let predicate = &program.predicates[id];
    let guess = program.guesses.iter().find(|guess| guess.predicate == id).map(|guess| guess.kind);
    PredicateInfo {
        name: predicate.name.clone(),
        arity: predicate.arity,
        role: role_of(predicate.role, guess),
        shown: predicate.shown,
        size: 0,
        fixed: None,
        possible: None,
        columns: Vec::new(),
    }
}

fn columns(values: &Values, tuples: &Table) -> Vec<Vec<protocol::Value>> {
    let column = |position: usize| {
        let mut seen = rustc_hash::FxHashSet::<Value>::default();
        for row in tuples.rows() {
            if seen.insert(row[position]) && seen.len() > MOST_COLUMN_VALUES {
                return Vec::new();
            }
        }
        values::column(values, &Vec::from_iter(seen))
    };
    (0..tuples.arity()).map(column).collect()
}

fn directive(view: &View) -> ViewDirective {
    let arguments = view.arguments.iter().map(|argument| (argument.role.clone(), argument.value.clone()));
    ViewDirective { kind: view.kind.clone(), arguments: arguments.collect() }
}

/// A view that cannot be drawn does not keep a program from being solved, so these are warnings.
pub(crate) fn check_views(program: &Program) -> Vec<Diagnostic> {
    if program.views.is_empty() {
        return Vec::new();
    }
    let varies = varying(program);
    let look_up = |name: &str| {
        let (id, predicate) = visible(program).find(|(_, predicate)| predicate.name == name)?;
        Some((predicate.arity, predicate.shown || !varies[id]))
    };
    let mut warnings = Vec::new();
    for view in &program.views {
        for problem in groundwork_view::check_view(&directive(view), &look_up) {
            let span = problem.argument.map_or(view.span, |position| view.arguments[position].span);
            warnings.push(Diagnostic::new(Severity::Warning, span, problem.message).with_hint(problem.hint));
        }
    }
    warnings
}
