//! NP-SPEC's COUNT, SUM, MIN and MAX.

use groundwork_syntax::Span;
use groundwork_syntax::tree::{self, Fold, TermKind};

use super::Lowering;
use super::rules::Draft;
use super::scope::capitals;
use crate::{Aggregate, AggregateFunction, Comparison, Literal, Term, VariableId};

impl Lowering {
    /// Returns the variable that holds the result.
    pub(super) fn aggregate(
        &mut self,
        fold: Fold,
        atom: &tree::Atom,
        result: &tree::Term,
        span: Span,
        draft: &mut Draft,
    ) -> Option<VariableId> {
        let stars = atom.arguments.iter().enumerate().filter(|(_, term)| matches!(term.kind, TermKind::Star));
        let function = match (fold, &stars.map(|(position, _)| position).collect::<Vec<_>>()[..]) {
            (Fold::Count, _) => AggregateFunction::Count,
            (Fold::Sum, &[star]) => AggregateFunction::Sum(star),
            (Fold::Min, &[star]) => AggregateFunction::Min(star),
            (Fold::Max, &[star]) => AggregateFunction::Max(star),
            _ => {
                let hint = "mark the argument to sum or compare, as in `SUM(take(_,*), W)`";
                return self.error(atom.span, "SUM, MIN and MAX need exactly one `*`", hint);
            }
        };
        let inner = capitals(&atom.arguments);
        let is_local = |name: &&String| !draft.scope.is_shared(name) && !self.constants.contains(name);
        let locals =
            draft.scope.open_locals(&inner.iter().filter(is_local).cloned().collect::<Vec<_>>(), span);
        let atom = self.body_atom(atom, true, &mut draft.scope)?;
        draft.scope.close_locals();
        let wanted = match (&result.kind, function) {
            (TermKind::Wildcard, _) => None,
            (_, AggregateFunction::Min(_) | AggregateFunction::Max(_)) => {
                Some(self.term(result, crate::check::Use::Compared, &mut draft.scope)?)
            }
            _ => Some(self.number(result, &mut draft.scope)?),
        };
        // Any result but a variable that is new to the atom is compared with a fresh one.
        let (result, rest) = match wanted {
            Some(Term::Variable(id)) if !inner.contains(&draft.scope.variables[id].name) => (id, None),
            other => (draft.scope.fresh("_", result.span), other),
        };
        draft.body.push(Literal::Aggregate(Aggregate { function, atom, locals, result, span }));
        draft.body.extend(rest.map(|right| compare(result, Comparison::Equal, right)));
        Some(result)
    }

    /// `Z:low..high`
    pub(super) fn aggregate_range(
        &mut self,
        result: VariableId,
        ends: &[tree::Term; 2],
        draft: &mut Draft,
    ) -> Option<()> {
        let written = self.program.written_values.len();
        for (op, end) in [Comparison::GreaterEqual, Comparison::LessEqual].into_iter().zip(ends) {
            draft.body.push(compare(result, op, self.number(end, &mut draft.scope)?));
        }
        draft.scope.variables[result].count += 1;
        if ends.iter().all(|end| self.is_ground(end)) && !draft.scope.is_directive {
            // In the universe an interval stands for its values, not for what its ends are made of.
            self.program.written_values.truncate(written);
            let range = (self.integer(&ends[0])?, self.integer(&ends[1])?, ends[0].span.to(ends[1].span));
            self.ranges.push(range);
        }
        Some(())
    }

    pub(super) fn expand_ranges(&mut self) -> Option<()> {
        for (low, high, span) in std::mem::take(&mut self.ranges) {
            if self.uses_universe && low <= high {
                self.require(self.limits.check_interval(low, high, span))?;
                self.reserve(high.abs_diff(low) + 1, span)?;
                self.program
                    .written_values
                    .extend((low..=high).map(|number| self.program.values.integer(number)));
            }
        }
        Some(())
    }
}

fn compare(variable: VariableId, op: Comparison, right: Term) -> Literal {
    Literal::Compare { left: Term::Variable(variable), op, right, negated: false }
}
