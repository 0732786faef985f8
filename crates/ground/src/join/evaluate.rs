//! The values of terms and comparisons under bindings, and what becomes of those that have none.

use std::cmp::Ordering;

use groundwork_program::{ArithmeticFault, Term, Value, Values};
use groundwork_syntax::{Diagnostic, Span};

use super::Test;
use crate::store::Store;

/// Why a term has no value.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fault {
    OnSymbol,
    Arithmetic(ArithmeticFault, Span),
}

/// A value that need not be interned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Operand {
    Integer(i64),
    Symbol(Symbol),
}

/// Ordered by its bits, which serves to group operands and says nothing of their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbol(Value);

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.bits().cmp(&other.0.bits())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Operand {
    /// Integers, then symbols by name.
    pub(crate) fn order(self, other: Self, values: &Values) -> Ordering {
        match (self, other) {
            (Self::Symbol(left), Self::Symbol(right)) => values.order(left.0, right.0),
            _ => self.cmp(&other),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    pub values: &'a Values,
    pub bindings: &'a [Value],
}

impl Scope<'_> {
    #[inline]
    pub(crate) fn integer(self, term: &Term) -> Result<i64, Fault> {
        match self.operand(term)? {
            Operand::Integer(number) => Ok(number),
            Operand::Symbol(_) => Err(Fault::OnSymbol),
        }
    }

    #[inline]
    pub(crate) fn operand(self, term: &Term) -> Result<Operand, Fault> {
        let value = match term {
            Term::Variable(variable) => self.bindings[*variable],
            Term::Value(value) => *value,
            _ => return self.compute(term).map(Operand::Integer),
        };
        Ok(self.values.as_integer(value).map_or(Operand::Symbol(Symbol(value)), Operand::Integer))
    }

    fn compute(self, term: &Term) -> Result<i64, Fault> {
        let (result, place) = match term {
            Term::Unary(op, operand, place) => (op.apply(self.integer(operand)?), place),
            Term::Binary(op, operands, place) => {
                (op.apply(self.integer(&operands[0])?, self.integer(&operands[1])?), place)
            }
            _ => return Err(Fault::OnSymbol),
        };
        result.map_err(|fault| Fault::Arithmetic(fault, *place))
    }

    #[inline]
    pub(crate) fn passes(self, test: &Test) -> Result<bool, Fault> {
        Ok(test.accepts(self.operand(&test.left)?, self.operand(&test.right)?, self.values))
    }

    /// The left side less the right side.
    #[inline]
    pub(crate) fn difference(self, test: &Test) -> Result<i128, Fault> {
        Ok(i128::from(self.integer(&test.left)?) - i128::from(self.integer(&test.right)?))
    }
}

impl Test {
    #[inline]
    pub(crate) fn accepts(&self, left: Operand, right: Operand, values: &Values) -> bool {
        let order = match (left, right) {
            (Operand::Integer(left), Operand::Integer(right)) => Some(left.cmp(&right)),
            (Operand::Symbol(left), Operand::Symbol(right)) => Some(values.order(left.0, right.0)),
            _ => None,
        };
        self.op.holds(order) != self.negated
    }
}

#[cold]
pub(crate) fn overflow(place: Span) -> Diagnostic {
    Diagnostic::error(place, "arithmetic overflow: this value does not fit in 64 bits")
        .with_hint("scale the numbers down, or bound the variables with a comparison")
}

impl Store {
    #[inline]
    pub(crate) fn scope<'a>(&'a self, bindings: &'a [Value]) -> Scope<'a> {
        Scope { values: &self.values, bindings }
    }

    /// `None` drops the instance.
    #[inline]
    pub(crate) fn settle<T>(&mut self, result: Result<T, Fault>) -> Result<Option<T>, Diagnostic> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(Fault::OnSymbol) => Ok(None),
            Err(Fault::Arithmetic(ArithmeticFault::Overflow, place)) => Err(overflow(place)),
            Err(Fault::Arithmetic(ArithmeticFault::DivisionByZero, place)) => {
                self.zero_divisions.insert(place);
                Ok(None)
            }
        }
    }

    #[inline]
    pub(crate) fn integer_of(&mut self, term: &Term, bindings: &[Value]) -> Result<Option<i64>, Diagnostic> {
        self.settle(self.scope(bindings).integer(term))
    }

    #[inline]
    pub(crate) fn value_of(&mut self, term: &Term, bindings: &[Value]) -> Result<Option<Value>, Diagnostic> {
        Ok(match term {
            Term::Variable(variable) => Some(bindings[*variable]),
            Term::Value(value) => Some(*value),
            _ => self.integer_of(term, bindings)?.map(|number| self.values.integer(number)),
        })
    }

    /// An overflow counts only if no other test fails.
    pub(crate) fn passes_all(&mut self, tests: &[Test], bindings: &[Value]) -> Result<bool, Diagnostic> {
        let mut outcome = Ok(true);
        for test in tests {
            match self.settle(self.scope(bindings).passes(test)) {
                Ok(Some(true)) => {}
                Ok(_) => return Ok(false),
                Err(overflow) => outcome = outcome.and(Err(overflow)),
            }
        }
        outcome
    }

    /// Fills `tuple`. False if a term has no value.
    #[inline]
    pub(crate) fn tuple_of(
        &mut self,
        terms: &[Term],
        bindings: &[Value],
        tuple: &mut Vec<Value>,
    ) -> Result<bool, Diagnostic> {
        tuple.clear();
        for term in terms {
            let Some(value) = self.value_of(term, bindings)? else { return Ok(false) };
            tuple.push(value);
        }
        Ok(true)
    }
}
