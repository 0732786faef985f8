//! The `pred` and `var` declarations of PS+. Both become atoms of the unary data predicates that they name.

use groundwork_syntax::tree::{Name, Statement, StatementKind};
use groundwork_syntax::{Diagnostic, Span, excerpt};

use super::Lowering;
use super::scope::Scope;
use crate::{Atom, Head, Literal, PredicateId, Role, Rule, StatementId, Term, VariableId};

impl Lowering {
    pub(super) fn declare_types(&mut self, statement: &Statement) -> Option<()> {
        match &statement.kind {
            StatementKind::Var { domain, variables } => {
                let domain = self.type_predicate(domain)?;
                for name in variables {
                    match self.variable_types.insert(name.text.to_string(), (domain, name.span)) {
                        Some((earlier, first)) if earlier != domain => self.declared_twice(name, first)?,
                        _ => {}
                    }
                }
            }
            StatementKind::Pred { name, types } => {
                let id = self.predicate(name);
                self.predicates.list[id].is_declared = true;
                self.settle_arity(id, types.len(), statement.span)?;
                let types: Vec<_> =
                    types.iter().map(|name| self.type_predicate(name)).collect::<Option<_>>()?;
                match self.argument_types.insert(id, (types.clone(), name.span)) {
                    Some((earlier, first)) if earlier != types => self.declared_twice(name, first)?,
                    _ => {}
                }
            }
            _ => {}
        }
        Some(())
    }

    fn type_predicate(&mut self, name: &Name) -> Option<PredicateId> {
        self.require_data(name, "a type")?;
        let id = self.predicate(name);
        self.settle_arity(id, 1, name.span).map(|()| id)
    }

    fn declared_twice(&mut self, name: &Name, first: Span) -> Option<()> {
        let error =
            Diagnostic::error(name.span, format!("`{}` is declared with two types", excerpt(&name.text)));
        self.fail(error.with_related(first, "the other declaration").with_hint("keep one of the two"))
    }

    /// `p(X,Y) -> t(X).` for each argument of a program predicate. Facts are tested at once.
    pub(super) fn typing_clauses(&mut self, statement: StatementId, name: &Name) -> Option<()> {
        let predicate = self.predicates.find(&name.text)?;
        let (types, _) = self.argument_types.get(&predicate)?.clone();
        if self.role(predicate) != Role::Free {
            return self.type_facts(predicate, &types, name.span);
        }
        let span = self.program.statements[statement];
        // Each clause repeats the whole atom, and a term is as large as sixteen values.
        self.reserve((types.len() as u64).pow(2).saturating_mul(16), span)?;
        let whole = Atom { predicate, arguments: (0..types.len()).map(Term::Variable).collect(), span };
        for (position, &domain) in types.iter().enumerate() {
            let member = Atom { predicate: domain, arguments: vec![Term::Variable(position)], span };
            self.program.rules.push(Rule {
                statement,
                head: Head::Fail,
                body: vec![
                    Literal::Atom { atom: whole.clone(), negated: false },
                    Literal::Atom { atom: member, negated: true },
                ],
                choices: Vec::new(),
                variables: (1..=types.len()).map(|number| format!("X{number}")).collect(),
            });
        }
        Some(())
    }

    /// A Horn fact outside the types derives nothing. Data outside them contradicts the declaration.
    fn type_facts(&mut self, predicate: PredicateId, types: &[PredicateId], span: Span) -> Option<()> {
        for (position, &domain) in types.iter().enumerate() {
            let list = &self.predicates.list;
            let members = self
                .type_members
                .entry(domain)
                .or_insert_with(|| list[domain].facts.cells().iter().copied().collect());
            let facts = &list[predicate].facts;
            let stray = facts.rows().map(|row| row[position]).find(|value| !members.contains(value));
            if list[predicate].defined.is_some() {
                self.predicates.list[predicate].facts =
                    facts.filtered(|row| members.contains(&row[position]));
            } else if let Some(stray) = stray {
                let value = excerpt(&self.program.values.text(stray));
                let (name, domain) = (excerpt(&list[predicate].name), excerpt(&list[domain].name));
                let message = format!(
                    "a fact of `{name}` has `{value}` as argument {}, which is not in `{domain}`",
                    position + 1
                );
                return self.error(span, message, format!("add it to `{domain}`, or remove the fact"));
            }
        }
        Some(())
    }

    /// What keeps the head of a Horn rule within its declared types.
    pub(super) fn argument_type_atoms(&self, head: &Atom) -> Vec<Literal> {
        let types = self.argument_types.get(&head.predicate).map_or(&[][..], |(types, _)| types);
        types
            .iter()
            .zip(&head.arguments)
            .map(|(&domain, term)| membership(domain, term.clone(), head.span))
            .collect()
    }

    pub(super) fn variable_type_atoms(&self, variables: &[VariableId], scope: &mut Scope) -> Vec<Literal> {
        let typed = |&id: &VariableId| {
            let variable = &mut scope.variables[id];
            let &(domain, _) = self.variable_types.get(&variable.name)?;
            variable.is_typed = true;
            Some(membership(domain, Term::Variable(id), variable.first))
        };
        variables.iter().filter_map(typed).collect()
    }
}

fn membership(domain: PredicateId, term: Term, span: Span) -> Literal {
    Literal::Atom { atom: Atom { predicate: domain, arguments: vec![term], span }, negated: false }
}
