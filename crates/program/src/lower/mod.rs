//! Lowering: syntax trees become the one form.
//!
//! Statements may come in any order, so the work goes in passes: constants, the role of each predicate, facts,
//! guesses, rules, directives, and the checks that need the whole.
//!
//! Invariant: a step returns `None` only after a diagnostic has said why, and the other statements go on.

mod aggregates;
mod cardinality;
mod constants;
mod directives;
mod domains;
mod evaluate;
mod facts;
mod predicates;
mod rules;
mod scope;
mod terms;
mod typing;

use groundwork_syntax::tree::{Statement, StatementKind};
use groundwork_syntax::{Diagnostic, Language, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use self::constants::Constants;
use self::predicates::Predicates;
use crate::check::{self, Symbols};
use crate::compile::MAX_DIAGNOSTICS;
use crate::{Data, Limits, Outline, PredicateId, PredicateOutline, Program, Value};

pub(crate) struct Lowered {
    /// Incomplete if there are errors.
    pub(crate) program: Program,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) outline: Outline,
}

struct Lowering {
    /// Its predicates are filled in last.
    program: Program,
    limits: Limits,
    diagnostics: Vec<Diagnostic>,
    constants: Constants,
    predicates: Predicates,
    symbols: Symbols,
    /// From `pred`.
    argument_types: FxHashMap<PredicateId, (Vec<PredicateId>, Span)>,
    /// From `var`.
    variable_types: FxHashMap<String, (PredicateId, Span)>,
    /// The values of the types that facts have been tested against.
    type_members: FxHashMap<PredicateId, FxHashSet<Value>>,
    /// Aggregates' ranges. They may be vast, so they join the universe only if a variable ranges over it.
    ranges: Vec<(i64, i64, Span)>,
    uses_universe: bool,
    /// Counts towards the ground limit.
    stored_values: u64,
}

pub(crate) fn lower(
    language: Language,
    statements: Vec<Statement>,
    data: Data,
    overrides: &[(String, String)],
    limits: &Limits,
) -> Lowered {
    let mut lowering = Lowering {
        program: Program {
            language,
            values: data.values,
            predicates: Vec::new(),
            statements: Vec::new(),
            guesses: Vec::new(),
            rules: Vec::new(),
            objective: None,
            written_values: Vec::new(),
            views: Vec::new(),
        },
        limits: *limits,
        diagnostics: Vec::new(),
        constants: Constants::default(),
        predicates: Predicates::default(),
        symbols: Symbols::default(),
        argument_types: FxHashMap::default(),
        variable_types: FxHashMap::default(),
        type_members: FxHashMap::default(),
        ranges: Vec::new(),
        uses_universe: false,
        stored_values: 0,
    };
    lowering.define_constants(&statements, &data.constants, overrides);
    lowering.import_relations(data.relations);
    lowering.assign_roles(&statements);
    let statements = lowering.load_facts(statements);
    let (logic, declarations): (Vec<_>, Vec<_>) = statements.into_iter().partition(|s| is_logic(&s.kind));
    lowering.program.statements = logic.iter().map(|statement| statement.span).collect();
    for statement in declarations.iter().chain(&logic) {
        lowering.declare_types(statement);
    }
    for (id, statement) in logic.iter().enumerate() {
        lowering.guess(id, statement);
    }
    for (id, statement) in logic.iter().enumerate() {
        lowering.rules(id, statement);
    }
    lowering.finish(&declarations)
}

/// Whether it is one of [`Program::statements`].
fn is_logic(statement: &StatementKind) -> bool {
    use StatementKind::*;
    !matches!(statement, Constant { .. } | Var { .. } | Show(_) | Data(_) | View { .. })
}

impl Lowering {
    fn finish(mut self, declarations: &[Statement]) -> Lowered {
        self.show(declarations);
        self.views(declarations);
        self.settle_open_domains();
        self.expand_ranges();
        self.report_unknown_predicates();
        self.report_unused_overrides();
        let constants = self.constants.outline(&self.program.values);
        self.program.predicates = self.predicates.finish(self.program.language);
        self.diagnostics.extend(check::strata(&self.program));
        self.diagnostics.extend(self.symbols.warnings(&self.program, &constants));
        let named = self.program.predicates.iter().filter(|predicate| !predicate.hidden);
        let predicates = named.map(|predicate| PredicateOutline {
            name: predicate.name.clone(),
            arity: predicate.arity,
            role: predicate.role,
            facts: predicate.facts.len(),
            shown: predicate.shown,
            span: predicate.span,
        });
        let outline = Outline { predicates: predicates.collect(), constants };
        Lowered { program: self.program, diagnostics: self.diagnostics, outline }
    }

    fn language(&self) -> Language {
        self.program.language
    }

    fn fail<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.diagnostics.push(diagnostic);
        None
    }

    fn error<T>(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) -> Option<T> {
        self.fail(Diagnostic::error(span, message).with_hint(hint))
    }

    /// Offers the nearest name, unless there are already more diagnostics than will be shown.
    fn suggest<'a>(&self, name: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
        (self.diagnostics.len() < MAX_DIAGNOSTICS).then(|| check::nearest(name, known))?
    }

    fn require(&mut self, check: Result<(), Diagnostic>) -> Option<()> {
        check.map_or_else(|diagnostic| self.fail(diagnostic), Some)
    }

    /// Asks leave to store so many more values, before they are made.
    fn reserve(&mut self, values: u64, span: Span) -> Option<()> {
        let total = self.stored_values.saturating_add(values);
        self.require(self.limits.check_ground(total, span))?;
        self.stored_values = total;
        Some(())
    }
}
