//! NP-SPEC's metapredicates, and the algebra of their domains.
//!
//! A table of arity zero stands here for an empty domain whose arity nothing has settled.

use groundwork_syntax::tree::{Domain, Name, SetOperator, Space, Statement, StatementKind};
use groundwork_syntax::{Span, excerpt};
use rustc_hash::FxHashSet;

use super::Lowering;
use crate::{Guess, GuessKind, PredicateId, Role, StatementId, Table, Value};

impl Lowering {
    pub(super) fn guess(&mut self, statement: StatementId, written: &Statement) -> Option<()> {
        let StatementKind::Guess { domain, name, space } = &written.kind else { return Some(()) };
        let (domain, kind) = (self.domain_predicate(domain, written.span), self.space(space));
        let (domain, kind, predicate) = (domain?, kind?, self.predicate(name));
        if let Some((arity, _)) = self.predicates.list[domain].arity {
            self.settle_arity(predicate, arity + appended(kind), written.span)?;
        }
        self.program.guesses.push(Guess { statement, predicate, domain, kind });
        Some(())
    }

    /// An empty domain takes its arity from the use of what is guessed over it.
    pub(super) fn settle_open_domains(&mut self) {
        for at in 0..self.program.guesses.len() {
            let Guess { statement, predicate, domain, kind } = self.program.guesses[at];
            let arity = |id: PredicateId| self.predicates.list[id].arity.map(|(arity, _)| arity);
            let used = arity(predicate).map(|arity| arity.saturating_sub(appended(kind)));
            let arity = used.or(arity(domain)).unwrap_or(1).max(1);
            let span = self.program.statements[statement];
            self.settle_arity(predicate, arity + appended(kind), span);
            if self.predicates.list[domain].facts.arity() != arity {
                // Two guesses may use one empty relation at different arities.
                let own = self.predicates.hidden(span);
                self.settle_arity(own, arity, span);
                self.program.guesses[at].domain = own;
            }
        }
    }

    fn space(&mut self, space: &Space) -> Option<GuessKind> {
        Some(match space {
            Space::Subset => GuessKind::Subset,
            Space::Permutation => GuessKind::Permutation,
            Space::IntFunc(ends) => self.bounds(ends).map(|(low, high)| GuessKind::Function { low, high })?,
            Space::Partition(count) => {
                let parts = self.integer(count)?;
                if parts < 0 {
                    return self.error(
                        count.span,
                        format!("a partition cannot have {parts} parts"),
                        "give 0 or more",
                    );
                }
                self.require(self.limits.check_interval(0, parts - 1, count.span))?;
                self.program.written_values.push(self.program.values.integer(parts));
                GuessKind::Partition { parts }
            }
        })
    }

    fn domain_predicate(&mut self, domain: &Domain, span: Span) -> Option<PredicateId> {
        let table = match domain {
            Domain::Relation(name) => return self.relation(name),
            Domain::Set(set) => self.set(set)?,
            Domain::Operation(..) => self.domain(domain)?,
        };
        let id = self.predicates.hidden(span);
        if table.arity() > 0 {
            self.add_facts(id, table, span);
        }
        Some(id)
    }

    fn relation(&mut self, name: &Name) -> Option<PredicateId> {
        let shown = excerpt(&name.text);
        if self.constants.contains(&name.text) && self.predicates.find(&name.text).is_none() {
            let hint = format!("write `{{1..{shown}}}` for the numbers up to it");
            return self.error(name.span, format!("`{shown}` is a constant, not a relation"), hint);
        }
        let id = self.predicate(name);
        if self.role(id) != Role::Data || matches!(self.predicates.list[id].arity, Some((0, _))) {
            let hint = "a domain is made of DATABASE relations and sets; guess more, and reject the rest with `fail`";
            return self.error(name.span, format!("`{shown}` cannot be a domain"), hint);
        }
        Some(id)
    }

    fn domain(&mut self, domain: &Domain) -> Option<Table> {
        match domain {
            Domain::Relation(name) => {
                let id = self.relation(name)?;
                self.reserve(self.predicates.list[id].facts.cells().len() as u64, name.span)?;
                Some(self.predicates.list[id].facts.clone())
            }
            Domain::Set(set) => {
                let table = self.set(set)?;
                // Written values belong to the universe, even those that an operation removes.
                self.program.written_values.extend(table.cells());
                Some(table)
            }
            Domain::Operation(operator, operands, span) => {
                let (left, right) = (self.domain(&operands[0])?, self.domain(&operands[1])?);
                self.combine(*operator, left, right, *span)
            }
        }
    }

    fn combine(&mut self, operator: SetOperator, mut left: Table, right: Table, span: Span) -> Option<Table> {
        let (left_arity, right_arity) = (left.arity(), right.arity());
        let is_open = left_arity == 0 || right_arity == 0;
        match operator {
            SetOperator::Product if is_open => Some(Table::default()),
            SetOperator::Product => self.product(&distinct(&left), &distinct(&right), span),
            _ if !is_open && left_arity != right_arity => self.error(
                span,
                format!(
                    "these domains do not match: their tuples have lengths {left_arity} and {right_arity}"
                ),
                "`+`, `-` and `*` need tuples of one length; the Cartesian product is `><`",
            ),
            SetOperator::Union if is_open => Some(if left_arity == 0 { right } else { left }),
            SetOperator::Union => {
                left.append(right);
                Some(distinct(&left))
            }
            SetOperator::Intersection | SetOperator::Difference => {
                let members: FxHashSet<&[Value]> = right.rows().collect();
                Some(left.filtered(|row| members.contains(row) == (operator == SetOperator::Intersection)))
            }
        }
    }

    fn product(&mut self, left: &Table, right: &Table, span: Span) -> Option<Table> {
        let arity = left.arity() + right.arity();
        self.reserve((left.len() as u64 * right.len() as u64).saturating_mul(arity as u64), span)?;
        let mut cells = Vec::new();
        for first in left.rows() {
            for second in right.rows() {
                cells.extend_from_slice(first);
                cells.extend_from_slice(second);
            }
        }
        Some(Table::from_cells(arity, cells))
    }
}

fn appended(kind: GuessKind) -> usize {
    usize::from(kind != GuessKind::Subset)
}

fn distinct(table: &Table) -> Table {
    let mut seen = FxHashSet::default();
    table.filtered(|row| seen.insert(row))
}
