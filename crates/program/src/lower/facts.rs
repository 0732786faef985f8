//! Facts and written sets become flat tables, with intervals expanded.
//!
//! Invariant: nothing is allocated for a plain tuple, and an expansion is held to the limits before it starts.

use groundwork_syntax::Span;
use groundwork_syntax::tree::{Atom, Name, Plain, Rows, Set, Statement, StatementKind, Term, TermKind};

use super::Lowering;
use crate::{ImportedRelation, PredicateId, Table, Value};

enum Column {
    One(Value),
    Interval(i64, i64),
}

impl Lowering {
    pub(super) fn is_fact(&self, atom: &Atom) -> bool {
        atom.arguments.iter().all(|argument| self.is_ground(argument))
    }

    pub(super) fn import_relations(&mut self, relations: Vec<ImportedRelation>) {
        for ImportedRelation { name, tuples, span } in relations {
            let id = self.predicates.give(&name, span);
            self.predicates.list[id].is_imported = true;
            if tuples.arity() > 0 && self.reserve(tuples.cells().len() as u64, span).is_some() {
                self.add_facts(id, tuples, span);
            }
        }
    }

    /// Returns the statements that are not facts.
    pub(super) fn load_facts<'a>(&mut self, mut statements: Vec<Statement<'a>>) -> Vec<Statement<'a>> {
        statements.retain(|statement| {
            let (name, tuples): (&Name, _) = match &statement.kind {
                StatementKind::Facts { name, rows } => (name, self.plain_tuples(rows, statement.span)),
                StatementKind::Relation { name, set } => {
                    (name, self.set(set).filter(|table| table.arity() > 0))
                }
                StatementKind::Lone(atom) if self.is_fact(atom) => {
                    let mut tuples = Table::new(atom.arguments.len());
                    self.expand(&atom.arguments, atom.span, &mut tuples);
                    (&atom.name, Some(tuples))
                }
                _ => return true,
            };
            let id = self.predicates.declare(&name.text, name.span);
            if let Some(tuples) = tuples {
                self.add_facts(id, tuples, name.span);
            }
            false
        });
        statements
    }

    pub(super) fn add_facts(&mut self, id: PredicateId, tuples: Table, span: Span) {
        if self.settle_arity(id, tuples.arity(), span).is_some() {
            self.predicates.list[id].facts.append(tuples);
        }
    }

    /// Arity zero stands for `{}`, which has any arity.
    pub(super) fn set(&mut self, set: &Set) -> Option<Table> {
        let mut table = self.plain_tuples(&set.rows, set.span)?;
        for tuple in &set.computed {
            self.expand(tuple, tuple[0].span.to(tuple[tuple.len() - 1].span), &mut table);
        }
        Some(table)
    }

    fn plain_tuples(&mut self, rows: &Rows, span: Span) -> Option<Table> {
        self.reserve(rows.values().len() as u64, span)?;
        let mut cells = Vec::with_capacity(rows.values().len());
        for plain in rows.values() {
            cells.push(match plain {
                Plain::Integer(number) => self.program.values.integer(number),
                Plain::Name(name) => self.named_value(&name)?,
                Plain::Quoted(symbol) => self.program.values.symbol(&symbol),
            });
        }
        Some(Table::from_cells(rows.arity(), cells))
    }

    /// Adds every tuple that `arguments` stand for.
    fn expand(&mut self, arguments: &[Term], span: Span, table: &mut Table) -> Option<()> {
        let reported = self.diagnostics.len();
        let columns = arguments.iter().map(|argument| match &argument.kind {
            TermKind::Interval(ends) => self.bounds(ends).map(|(low, high)| Column::Interval(low, high)),
            _ => self.value(argument).map(Column::One),
        });
        let Some(columns) = columns.collect::<Option<Vec<_>>>() else {
            if self.diagnostics.len() == reported + 1 {
                self.excuse_division_by_zero();
            }
            return None;
        };
        let length = |column: &Column| match *column {
            Column::One(_) => 1,
            Column::Interval(low, high) if low <= high => high.abs_diff(low) + 1,
            Column::Interval(..) => 0,
        };
        let count = columns.iter().map(length).fold(1, u64::saturating_mul);
        self.reserve(count.saturating_mul(columns.len() as u64), span)?;
        let mut tuple = vec![Value::default(); columns.len()];
        for number in 0..count {
            let mut rest = number;
            for (cell, column) in tuple.iter_mut().zip(&columns).rev() {
                *cell = match *column {
                    Column::One(value) => value,
                    Column::Interval(low, _) => {
                        let step = rest % length(column);
                        rest /= length(column);
                        self.program.values.integer(low.wrapping_add_unsigned(step))
                    }
                };
            }
            table.push(&tuple);
        }
        Some(())
    }
}
