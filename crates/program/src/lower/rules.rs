//! Rules, clauses and objectives: each becomes `head <- body`.

use groundwork_syntax::tree::{self, LiteralKind, Preference, Statement, StatementKind, TermKind};
use groundwork_syntax::{Diagnostic, Language, Relation, Span, excerpt};

use super::Lowering;
use super::scope::Scope;
use super::terms::comparison;
use crate::check::{self, Use};
use crate::{Choice, Head, Literal, Role, Rule, Sense, StatementId, VariableId};

/// A rule under construction.
pub(super) struct Draft {
    pub(super) scope: Scope,
    pub(super) body: Vec<Literal>,
    choices: Vec<Choice>,
    /// Its body holds `false`.
    is_void: bool,
}

impl Draft {
    pub(super) fn new(scope: Scope) -> Self {
        Self { scope, body: Vec::new(), choices: Vec::new(), is_void: false }
    }
}

impl Lowering {
    pub(super) fn rules(&mut self, id: StatementId, statement: &Statement) -> Option<()> {
        match &statement.kind {
            StatementKind::Lone(atom) if self.language() == Language::PsPlus => {
                let only =
                    tree::Literal { kind: LiteralKind::Atom(atom.clone()), negated: false, span: atom.span };
                self.clause(id, &[], &[only])
            }
            StatementKind::Lone(head) => self.rule(id, head, &[]),
            StatementKind::Rule { head: Some(head), body } => self.rule(id, head, body),
            StatementKind::Rule { head: None, body } => self.clause(id, body, &[]),
            StatementKind::Clause { antecedent, consequent } => self.clause(id, antecedent, consequent),
            StatementKind::Select { lower, upper, locals, element } => {
                self.select(id, [lower, upper], locals, element)
            }
            StatementKind::Pred { name, .. } => self.typing_clauses(id, name),
            StatementKind::Objective { maximize, costs } => {
                let sense = if *maximize { Sense::Maximize } else { Sense::Minimize };
                self.program.objective.get_or_insert(sense);
                costs.iter().try_for_each(|cost| self.cost(id, sense, cost))
            }
            _ => Some(()),
        }
    }

    fn rule(&mut self, id: StatementId, head: &tree::Atom, body: &[tree::Literal]) -> Option<()> {
        let mut draft = Draft::new(Scope::new(&head.arguments, body));
        let head = self.head(head, &mut draft.scope)?;
        for literal in body {
            self.literal(literal, false, &mut draft)?;
            if self.language() == Language::PsPlus {
                self.require_horn(literal)?;
            }
        }
        draft.body.extend(self.argument_type_atoms(&head));
        self.add_rule(id, Head::Atom(head), draft);
        Some(())
    }

    fn require_horn(&mut self, literal: &tree::Literal) -> Option<()> {
        let what = match &literal.kind {
            LiteralKind::Cardinality { .. } => "a cardinality atom".into(),
            LiteralKind::Atom(atom) if literal.negated && !self.is_data(&atom.name) => {
                format!("the negation of `{}`, which is not data", excerpt(&atom.name.text))
            }
            _ => return Some(()),
        };
        let hint = "tie a new program predicate to this condition with clauses (`->`), and use that here";
        self.error(literal.span, format!("a Horn rule cannot hold {what}"), hint)
    }

    pub(super) fn is_data(&self, name: &tree::Name) -> bool {
        self.predicates.find(&name.text).is_some_and(|id| self.role(id) == Role::Data)
    }

    fn clause(
        &mut self,
        id: StatementId,
        antecedent: &[tree::Literal],
        consequent: &[tree::Literal],
    ) -> Option<()> {
        let mut draft = Draft::new(Scope::new([], antecedent.iter().chain(consequent)));
        antecedent.iter().try_for_each(|literal| self.literal(literal, false, &mut draft))?;
        consequent.iter().try_for_each(|literal| self.literal(literal, true, &mut draft))?;
        self.add_rule(id, Head::Fail, draft);
        Some(())
    }

    fn cost(&mut self, id: StatementId, sense: Sense, cost: &tree::Cost) -> Option<()> {
        let mut draft = Draft::new(Scope::new(cost.keys.iter().chain([&cost.weight]), &cost.body));
        draft.scope.is_directive = true;
        let weight = self.number(&cost.weight, &mut draft.scope)?;
        let keys =
            cost.keys.iter().map(|key| self.term(key, Use::Made, &mut draft.scope)).collect::<Option<_>>()?;
        cost.body.iter().try_for_each(|literal| self.literal(literal, false, &mut draft))?;
        self.add_rule(id, Head::Cost { sense, weight, keys }, draft);
        Some(())
    }

    pub(super) fn add_rule(&mut self, statement: StatementId, head: Head, draft: Draft) {
        let Draft { mut scope, mut body, choices, is_void } = draft;
        let globals: Vec<_> =
            (0..scope.variables.len()).filter(|&id| !scope.variables[id].is_local).collect();
        body.extend(self.variable_type_atoms(&globals, &mut scope));
        let variables = scope.variables.iter().map(|variable| variable.name.clone()).collect();
        let rule = Rule { statement, head, body, choices, variables };
        let findings = check::variables(&rule, &scope.variables, self.language());
        self.uses_universe |= findings.uses_universe;
        self.diagnostics.extend(findings.diagnostics);
        self.program.rules.extend((!is_void).then_some(rule));
    }

    /// `inverted` is for a clause's consequent, which joins the body negated.
    pub(super) fn literal(
        &mut self,
        literal: &tree::Literal,
        inverted: bool,
        draft: &mut Draft,
    ) -> Option<()> {
        let negated = literal.negated != inverted;
        match &literal.kind {
            LiteralKind::Truth(truth) => draft.is_void |= *truth == negated,
            LiteralKind::Atom(_) | LiteralKind::Compare(..) => {
                draft.body.push(self.simple_literal(literal, negated, &mut draft.scope)?);
            }
            LiteralKind::Cardinality { lower, upper, elements } => {
                let set = self.cardinality([lower, upper], elements, literal.span, &mut draft.scope)?;
                draft.body.push(Literal::Cardinality { set, negated });
            }
            _ if negated => {
                return self.error(
                    literal.span,
                    "only atoms and comparisons can be negated",
                    "remove the negation",
                );
            }
            LiteralKind::Aggregate { function, atom, result, range } => {
                let result = self.aggregate(*function, atom, result, literal.span, draft)?;
                range.iter().try_for_each(|ends| self.aggregate_range(result, ends, draft))?;
            }
            LiteralKind::Choice { preference, from, to } => {
                self.choice(*preference, [from, to], literal.span, draft)?
            }
        }
        Some(())
    }

    /// An atom or a comparison.
    pub(super) fn simple_literal(
        &mut self,
        literal: &tree::Literal,
        negated: bool,
        scope: &mut Scope,
    ) -> Option<Literal> {
        match &literal.kind {
            LiteralKind::Atom(atom) => {
                Some(Literal::Atom { atom: self.body_atom(atom, false, scope)?, negated })
            }
            LiteralKind::Compare(relation, [left, right]) => {
                // `X = red` may be where the value comes from, unless an atom has given X its value.
                let assigns = |other: &tree::Term, scope: &Scope| match &other.kind {
                    TermKind::Variable(name) => *relation == Relation::Equal && !scope.is_matched(name),
                    _ => false,
                };
                let usage = |assigns| if assigns { Use::Made } else { Use::Compared };
                let usages = (usage(assigns(right, scope)), usage(assigns(left, scope)));
                let (left, right) = (self.term(left, usages.0, scope)?, self.term(right, usages.1, scope)?);
                Some(Literal::Compare { left, op: comparison(*relation), right, negated })
            }
            _ => self.error(
                literal.span,
                "only data atoms and comparisons can be conditions",
                "move this out of the set",
            ),
        }
    }

    fn choice(
        &mut self,
        preference: Preference,
        [from, to]: [&[tree::Name]; 2],
        span: Span,
        draft: &mut Draft,
    ) -> Option<()> {
        let greedy = match preference {
            Preference::Any => None,
            Preference::Least => Some(Sense::Minimize),
            Preference::Most => Some(Sense::Maximize),
        };
        if greedy.is_some() && to.len() != 1 {
            let hint = "write it as in `choice-least((X),(Cost))`, and the rest in a plain `choice`";
            return self.error(span, "a greedy choice has exactly one cost variable", hint);
        }
        if let Some(first) = greedy.and_then(|_| draft.choices.iter().find(|choice| choice.greedy.is_some()))
        {
            let error = Diagnostic::error(span, "a rule can have only one `choice-least` or `choice-most`");
            return self.fail(
                error.with_related(first.span, "the first one").with_hint("make one a plain `choice`"),
            );
        }
        let mut variables = |names: &[tree::Name]| -> Option<Vec<VariableId>> {
            let variable = |name: &tree::Name| match self.constants.contains(&name.text) {
                true => self.error(
                    name.span,
                    format!("`{}` is a constant", excerpt(&name.text)),
                    "use a variable",
                ),
                false => Some(draft.scope.variable(&name.text, name.span)),
            };
            names.iter().map(variable).collect()
        };
        let choice = Choice { from: variables(from)?, to: variables(to)?, greedy, span };
        draft.choices.push(choice);
        Some(())
    }
}
