//! What is known of each predicate while lowering: its role, its arity, and where each was settled.

use groundwork_syntax::tree::{Name, Statement, StatementKind};
use groundwork_syntax::{Diagnostic, Language, Severity, Span, excerpt};
use rustc_hash::FxHashMap;

use super::Lowering;
use crate::check::{is_slip_of, nearest};
use crate::{Predicate, PredicateId, Role, Table};

#[derive(Default)]
pub(super) struct Predicates {
    pub(super) list: Vec<Entry>,
    by_name: FxHashMap<String, PredicateId>,
    /// The lower-case names of relations declared in capitals.
    aliases: FxHashMap<String, PredicateId>,
}

#[derive(Default)]
pub(super) struct Entry {
    pub(super) name: String,
    pub(super) span: Span,
    /// With the place that settled it. An empty relation has none until it is used.
    pub(super) arity: Option<(usize, Span)>,
    /// Has the settled arity.
    pub(super) facts: Table,
    pub(super) given: Option<Span>,
    pub(super) guessed: Option<Span>,
    pub(super) defined: Option<Span>,
    pub(super) is_declared: bool,
    pub(super) is_imported: bool,
    pub(super) is_hidden: bool,
    pub(super) is_shown: bool,
    pub(super) uses: usize,
}

impl Entry {
    pub(super) fn role(&self, language: Language) -> Role {
        match (self.guessed, self.defined, self.given) {
            (Some(_), ..) => Role::Guessed,
            (_, Some(_), _) => Role::Defined,
            (.., None) if language == Language::PsPlus => Role::Free,
            _ => Role::Data,
        }
    }

    pub(super) fn is_unknown(&self) -> bool {
        self.given.or(self.guessed).or(self.defined).is_none() && !self.is_declared
    }
}

impl Predicates {
    /// The predicate of exactly this name, made if it is new.
    pub(super) fn declare(&mut self, name: &str, span: Span) -> PredicateId {
        self.by_name.get(name).copied().unwrap_or_else(|| {
            self.by_name.insert(name.to_owned(), self.list.len());
            self.list.push(Entry { name: name.to_owned(), span, ..Entry::default() });
            self.list.len() - 1
        })
    }

    pub(super) fn hidden(&mut self, span: Span) -> PredicateId {
        let name = format!("#domain{}", self.list.len());
        self.list.push(Entry { name, span, given: Some(span), is_hidden: true, ..Entry::default() });
        self.list.len() - 1
    }

    /// `edge` finds `EDGE`, and `EDGE` finds an imported `edge`, unless the name itself is taken.
    pub(super) fn find(&self, name: &str) -> Option<PredicateId> {
        let imported = || self.by_name.get(&name.to_lowercase()).filter(|&&id| self.list[id].is_imported);
        self.by_name.get(name).or_else(|| self.aliases.get(name)).or_else(imported).copied()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.list
            .iter()
            .filter(|entry| !entry.is_hidden && !entry.is_unknown())
            .map(|entry| entry.name.as_str())
    }

    pub(super) fn give(&mut self, name: &str, span: Span) -> PredicateId {
        let id = self.declare(name, span);
        self.list[id].given.get_or_insert(span);
        if name.starts_with(char::is_uppercase) {
            self.aliases.entry(name.to_lowercase()).or_insert(id);
        }
        id
    }

    pub(super) fn finish(self, language: Language) -> Vec<Predicate> {
        let finish = |entry: Entry| Predicate {
            role: entry.role(language),
            name: entry.name,
            arity: entry.facts.arity(),
            facts: entry.facts,
            shown: entry.is_shown,
            hidden: entry.is_hidden,
            span: Some(entry.span),
        };
        self.list.into_iter().map(finish).collect()
    }
}

impl Lowering {
    pub(super) fn assign_roles(&mut self, statements: &[Statement]) {
        for statement in statements {
            match &statement.kind {
                StatementKind::Relation { name, .. } => self.declare_relation(name),
                StatementKind::Facts { name, .. } => _ = self.predicates.give(&name.text, name.span),
                StatementKind::Lone(atom) if self.is_fact(atom) => {
                    _ = self.predicates.give(&atom.name.text, atom.span)
                }
                StatementKind::Lone(_) if self.language() == Language::PsPlus => {}
                StatementKind::Lone(atom) | StatementKind::Rule { head: Some(atom), .. } => {
                    let id = self.predicates.declare(&atom.name.text, atom.name.span);
                    self.predicates.list[id].defined.get_or_insert(atom.name.span);
                }
                _ => {}
            }
        }
        for statement in statements {
            match &statement.kind {
                StatementKind::Guess { name, .. } => self.declare_guess(name),
                StatementKind::Data(list) => list.iter().for_each(|signature| self.declare_data(signature)),
                _ => {}
            }
        }
    }

    fn declare_relation(&mut self, name: &Name) {
        let id = self.predicates.give(&name.text, name.span);
        let entry = &mut self.predicates.list[id];
        let shown = excerpt(&name.text);
        let clash = if std::mem::replace(&mut entry.is_declared, true) {
            Diagnostic::error(name.span, format!("the relation `{shown}` is declared twice"))
        } else if entry.is_imported {
            let message = format!("`{shown}` holds both these tuples and those of the data file");
            Diagnostic::new(Severity::Warning, name.span, message)
        } else {
            return;
        };
        self.diagnostics
            .push(clash.with_related(entry.span, "also given here").with_hint("keep one of the two"));
    }

    fn declare_guess(&mut self, name: &Name) {
        let id = self.predicates.declare(&name.text, name.span);
        let entry = &mut self.predicates.list[id];
        let (place, fault) = match (entry.guessed, entry.given, entry.defined) {
            (Some(first), ..) => (first, "is guessed twice"),
            (_, Some(facts), _) => (facts, "is guessed, so it cannot have facts"),
            (.., Some(head)) => (head, "is guessed, so it cannot be the head of a rule"),
            _ => return entry.guessed = Some(name.span),
        };
        entry.guessed.get_or_insert(name.span);
        let (earlier, later) = (place.min(name.span), place.max(name.span));
        let clash = Diagnostic::error(later, format!("`{}` {fault}", excerpt(&name.text)));
        let hint = "rename one of the two; to restrict a guess, write `fail <-- ...`";
        self.diagnostics.push(clash.with_related(earlier, "it also stands here").with_hint(hint));
    }

    /// A use of a predicate. One that is never declared is made all the same, and reported at the end.
    pub(super) fn predicate(&mut self, name: &Name) -> PredicateId {
        let id = self
            .predicates
            .find(&name.text)
            .unwrap_or_else(|| self.predicates.declare(&name.text, name.span));
        self.predicates.list[id].uses += 1;
        id
    }

    pub(super) fn role(&self, id: PredicateId) -> Role {
        self.predicates.list[id].role(self.language())
    }

    pub(super) fn settle_arity(&mut self, id: PredicateId, arity: usize, span: Span) -> Option<()> {
        let entry = &mut self.predicates.list[id];
        let (settled, place) = *entry.arity.get_or_insert_with(|| {
            entry.facts = Table::new(arity);
            (arity, span)
        });
        if settled == arity {
            return Some(());
        }
        let arguments = |count: usize| format!("{count} argument{}", if count == 1 { "" } else { "s" });
        let message =
            format!("`{}` has {} here, but {settled} elsewhere", excerpt(&entry.name), arguments(arity));
        let hint = match entry.guessed {
            Some(_) => {
                "a guessed predicate has the arguments of its domain, and one more unless it is a Subset"
            }
            None => {
                "one name has one arity: write `_` for an argument that does not matter, or use another name"
            }
        };
        let label = format!("it has {} here", arguments(settled));
        self.fail(Diagnostic::error(span, message).with_related(place, label).with_hint(hint))
    }

    pub(super) fn report_unknown_predicates(&mut self) {
        // Each report compares a name with all others.
        let most = (1_000_000 / self.predicates.list.len().max(1)).max(1);
        let unknown = self.predicates.list.iter().filter(|entry| entry.is_unknown());
        let reports: Vec<_> = unknown.take(most).filter_map(|entry| self.unknown_predicate(entry)).collect();
        self.diagnostics.extend(reports);
    }

    fn unknown_predicate(&self, entry: &Entry) -> Option<Diagnostic> {
        let name = excerpt(&entry.name);
        let (severity, message) = match self.language() {
            Language::PsPlus => return self.likely_slip(entry),
            Language::NpSpec if name == "fail" => {
                let error = Diagnostic::error(entry.span, "`fail` can only be the head of a rule");
                return Some(error.with_hint("define a predicate of your own, and use that"));
            }
            Language::NpSpec => (Severity::Error, format!("`{name}` is never given, guessed or defined")),
            Language::ChoiceDatalog => {
                (Severity::Warning, format!("`{name}` has no facts and no rules, so it is empty"))
            }
        };
        let hint = match name.to_lowercase().as_str() {
            goal if goal.starts_with("choice") && severity == Severity::Error => {
                "`choice` goals are Choice Datalog (`.dl`)".into()
            }
            "count" | "sum" | "min" | "max" if severity == Severity::Error => {
                format!("the aggregate is `{}`", name.to_uppercase())
            }
            _ => nearest(&entry.name, self.predicates.names())
                .unwrap_or_else(|| format!("add its data, or write `#data {name}.` if it has none")),
        };
        Some(Diagnostic::new(severity, entry.span, message).with_hint(hint))
    }

    /// In PS+ a misspelt name is a new program predicate. Of two such names, the rarer is blamed.
    fn likely_slip(&self, entry: &Entry) -> Option<Diagnostic> {
        let is_likelier =
            |other: &Entry| !other.is_unknown() || (other.uses, entry.span) > (entry.uses, other.span);
        let meant = self
            .predicates
            .list
            .iter()
            .find(|other| is_likelier(other) && is_slip_of(&entry.name, &other.name))?;
        let (name, meant) = (&entry.name, &meant.name);
        let message = format!("`{name}` is a program predicate of its own, one edit from `{meant}`");
        let warning = Diagnostic::new(Severity::Warning, entry.span, message);
        Some(warning.with_hint(format!("did you mean `{meant}`? If not, declare `{name}` with `pred`")))
    }
}
