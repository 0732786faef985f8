//! The cardinality atoms of PS+, and DC's `Select`, which is a clause with one.

use groundwork_syntax::tree::{self, LiteralKind};
use groundwork_syntax::{Diagnostic, Span, excerpt};
use rustc_hash::FxHashSet;

use super::Lowering;
use super::rules::Draft;
use super::scope::{Scope, capitals};
use crate::{Cardinality, Element, Head, Literal, StatementId};

impl Lowering {
    pub(super) fn cardinality(
        &mut self,
        bounds: [&Option<tree::Term>; 2],
        written: &[tree::Element],
        span: Span,
        scope: &mut Scope,
    ) -> Option<Cardinality> {
        let [lower, upper] = bounds
            .map(|bound| bound.as_ref().map_or(Some(None), |bound| self.number(bound, scope).map(Some)));
        let mut elements = Vec::new();
        for element in written {
            let data_atoms = element.conditions.iter().filter(|c| matches!(c.kind, LiteralKind::Atom(_)));
            let mut locals: Vec<_> = data_atoms.flat_map(variables).collect();
            locals.retain(|name| !scope.is_shared(name) && !self.constants.contains(name));
            let first_new = scope.variables.len();
            elements.push(self.element(&element.atom, element.conditions.iter(), &locals, scope)?);
            scope.variables[first_new..]
                .iter_mut()
                .for_each(|variable| variable.is_in_lone_atom = locals.is_empty());
        }
        Some(Cardinality { lower: lower?, upper: upper?, elements, span })
    }

    fn element<'t>(
        &mut self,
        atom: &tree::Atom,
        written: impl Iterator<Item = &'t tree::Literal<'t>>,
        locals: &[String],
        scope: &mut Scope,
    ) -> Option<Element> {
        let locals = scope.open_locals(locals, atom.span);
        let atom = self.body_atom(atom, false, scope)?;
        let mut conditions = Vec::new();
        for condition in written {
            if let LiteralKind::Atom(atom) = &condition.kind {
                self.require_data(&atom.name, "a condition")?;
            }
            conditions.push(self.simple_literal(condition, condition.negated, scope)?);
        }
        conditions.extend(self.variable_type_atoms(&locals, scope));
        scope.close_locals();
        Some(Element { atom, conditions, locals })
    }

    pub(super) fn require_data(&mut self, name: &tree::Name, place: &str) -> Option<()> {
        if self.is_data(name) {
            return Some(());
        }
        let shown = excerpt(&name.text);
        let mut error =
            Diagnostic::error(name.span, format!("`{shown}` is not data, so it cannot be {place}"));
        if self.predicates.find(&name.text).is_none_or(|id| self.predicates.list[id].is_unknown()) {
            error.hints.extend(self.suggest(&name.text, self.predicates.names()));
        }
        self.fail(
            error.with_hint(format!("a data predicate is given by facts alone, or by `#data {shown}.`")),
        )
    }

    pub(super) fn select(
        &mut self,
        id: StatementId,
        [lower, upper]: [&tree::Term; 2],
        locals: &[tree::Name],
        element: &tree::Element,
    ) -> Option<()> {
        let locals: Vec<String> = locals.iter().map(|name| name.text.to_string()).collect();
        let listed: FxHashSet<&String> = locals.iter().collect();
        let is_inner =
            |condition: &&tree::Literal| variables(condition).iter().any(|name| listed.contains(name));
        let (inner, outer): (Vec<_>, Vec<_>) = element.conditions.iter().partition(is_inner);
        let mut draft = Draft::new(Scope::default());
        outer.into_iter().try_for_each(|condition| self.literal(condition, false, &mut draft))?;
        let (lower, upper) = (self.number(lower, &mut draft.scope), self.number(upper, &mut draft.scope));
        let elements = vec![self.element(&element.atom, inner.into_iter(), &locals, &mut draft.scope)?];
        let set = Cardinality {
            lower: Some(lower?),
            upper: Some(upper?),
            elements,
            span: self.program.statements[id],
        };
        draft.body.push(Literal::Cardinality { set, negated: true });
        self.add_rule(id, Head::Fail, draft);
        Some(())
    }
}

fn variables(condition: &tree::Literal) -> Vec<String> {
    match &condition.kind {
        LiteralKind::Atom(atom) => capitals(&atom.arguments),
        LiteralKind::Compare(_, sides) => capitals(sides),
        _ => Vec::new(),
    }
}
