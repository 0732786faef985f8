//! The variables of the rule being lowered.

use groundwork_syntax::Span;
use groundwork_syntax::tree::{Literal, LiteralKind, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::terms::each_name;
use crate::VariableId;
use crate::check::Occurrences;

#[derive(Default)]
pub(super) struct Scope {
    pub(super) variables: Vec<Occurrences>,
    globals: FxHashMap<String, VariableId>,
    /// Those of the set element or aggregate being lowered.
    locals: FxHashMap<String, VariableId>,
    /// The names that no set or aggregate can own.
    shared: FxHashSet<String>,
    /// The values in a directive do not join the universe.
    pub(super) is_directive: bool,
}

impl Scope {
    /// `outer` are the rule's terms outside its literals.
    pub(super) fn new<'t>(
        outer: impl IntoIterator<Item = &'t Term<'t>>,
        literals: impl IntoIterator<Item = &'t Literal<'t>>,
    ) -> Self {
        let mut shared = names(outer);
        let mut in_aggregates = FxHashSet::default();
        for literal in literals {
            match &literal.kind {
                LiteralKind::Atom(atom) => shared.extend(names(&atom.arguments)),
                LiteralKind::Compare(_, sides) => shared.extend(names(sides)),
                LiteralKind::Cardinality { lower, upper, .. } => {
                    shared.extend(names(lower.iter().chain(upper)))
                }
                LiteralKind::Aggregate { atom, result, range, .. } => {
                    shared.extend(names(range.iter().flat_map(|ends| &ends[..]).chain([result])));
                    shared.extend(
                        names(&atom.arguments).into_iter().filter(|name| !in_aggregates.insert(name.clone())),
                    );
                }
                LiteralKind::Truth(_) | LiteralKind::Choice { .. } => {}
            }
        }
        Self { shared, ..Self::default() }
    }

    pub(super) fn is_shared(&self, name: &str) -> bool {
        self.shared.contains(name)
    }

    /// Whether the variable has been an argument of a body atom.
    pub(super) fn is_matched(&self, name: &str) -> bool {
        self.find(name).is_some_and(|id| self.variables[id].is_matched)
    }

    fn find(&self, name: &str) -> Option<VariableId> {
        self.locals.get(name).or(self.globals.get(name)).copied()
    }

    /// Records an occurrence.
    pub(super) fn variable(&mut self, name: &str, span: Span) -> VariableId {
        let id = self.find(name).unwrap_or_else(|| {
            self.globals.insert(name.to_owned(), self.variables.len());
            self.fresh(name, span)
        });
        let variable = &mut self.variables[id];
        if variable.count == 0 {
            variable.first = span;
        }
        variable.count += 1;
        id
    }

    /// A variable that no name refers to.
    pub(super) fn fresh(&mut self, name: &str, span: Span) -> VariableId {
        self.variables.push(Occurrences { name: name.to_owned(), first: span, ..Occurrences::default() });
        self.variables.len() - 1
    }

    /// Until `close_locals`, these names mean new variables.
    pub(super) fn open_locals(&mut self, names: &[String], span: Span) -> Vec<VariableId> {
        let first = self.variables.len();
        for name in names {
            if !self.locals.contains_key(name) {
                let id = self.fresh(name, span);
                self.variables[id].is_local = true;
                self.locals.insert(name.clone(), id);
            }
        }
        (first..self.variables.len()).collect()
    }

    pub(super) fn close_locals(&mut self) {
        self.locals = FxHashMap::default();
    }
}

/// The names in capitals, in order and with repeats.
pub(super) fn capitals<'t>(terms: impl IntoIterator<Item = &'t Term<'t>>) -> Vec<String> {
    let mut found = Vec::new();
    for term in terms {
        each_name(term, &mut |name, is_capital| found.extend(is_capital.then(|| name.to_owned())));
    }
    found
}

fn names<'t>(terms: impl IntoIterator<Item = &'t Term<'t>>) -> FxHashSet<String> {
    capitals(terms).into_iter().collect()
}
