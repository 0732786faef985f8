//! The values of terms without variables: in constants, facts, domains and bounds.

use groundwork_syntax::tree::{Term, TermKind};
use groundwork_syntax::{Diagnostic, Language, Severity, Span, excerpt};

use super::Lowering;
use super::terms::{Operation, each_name};
use crate::{ArithmeticFault, Value};

const DIVISION_BY_ZERO: &str = "division by zero";

impl Lowering {
    pub(super) fn is_ground(&self, term: &Term) -> bool {
        let mut is_ground = !has_wildcard(term);
        each_name(term, &mut |name, is_capital| is_ground &= !is_capital || self.constants.contains(name));
        is_ground
    }

    pub(super) fn value(&mut self, term: &Term) -> Option<Value> {
        match &term.kind {
            TermKind::Integer(number) => Some(self.program.values.integer(*number)),
            TermKind::Name(name) => self.named_value(name),
            TermKind::Quoted(symbol) => Some(self.program.values.symbol(symbol)),
            TermKind::Variable(name) => match self.constants.look_up(name) {
                Some(value) => value,
                None => self.undefined_constant(name, term.span),
            },
            _ => {
                let result = match self.operation(term)? {
                    Operation::Unary(op, operand) => op.apply(self.integer(operand)?),
                    Operation::Binary(op, [left, right]) => {
                        op.apply(self.integer(left)?, self.integer(right)?)
                    }
                };
                match result {
                    Ok(number) => Some(self.program.values.integer(number)),
                    Err(fault) => self.fault(fault, term.span),
                }
            }
        }
    }

    /// A constant's value, or else the symbol.
    #[inline]
    pub(super) fn named_value(&mut self, name: &str) -> Option<Value> {
        self.constants.look_up(name).unwrap_or_else(|| Some(self.program.values.symbol(name)))
    }

    pub(super) fn integer(&mut self, term: &Term) -> Option<i64> {
        self.reject_bare_symbol(term)?;
        let value = self.value(term)?;
        self.program.values.as_integer(value).or_else(|| self.not_a_number(value, term.span))
    }

    /// The ends of an interval within the limit.
    pub(super) fn bounds(&mut self, [low, high]: &[Term; 2]) -> Option<(i64, i64)> {
        let span = low.span.to(high.span);
        let (low, high) = (self.integer(low), self.integer(high));
        self.require(self.limits.check_interval(low?, high?, span))?;
        low.zip(high)
    }

    /// Where only a number makes sense, a name is a constant that was never defined.
    pub(super) fn reject_bare_symbol(&mut self, term: &Term) -> Option<()> {
        match &term.kind {
            TermKind::Name(name) if !self.constants.contains(name) => {
                self.undefined_constant(name, term.span)
            }
            _ => Some(()),
        }
    }

    /// A fact that divides by zero is dropped like any instance, so its error becomes a warning.
    pub(super) fn excuse_division_by_zero(&mut self) {
        if let Some(last) = self.diagnostics.last_mut().filter(|last| last.message == DIVISION_BY_ZERO) {
            last.severity = Severity::Warning;
            last.message += ": this tuple is left out";
        }
    }

    #[cold]
    fn undefined_constant<T>(&mut self, name: &str, span: Span) -> Option<T> {
        let shown = excerpt(name);
        let definition = match self.language() {
            Language::NpSpec => format!("`{shown} = 8;` under DATABASE"),
            _ => format!("`#const {shown} = 8.`"),
        };
        let mut error = Diagnostic::error(span, format!("the constant `{shown}` is not defined"));
        error.hints.extend(self.suggest(name, self.constants.names()));
        error.hints.push(format!("define it with {definition}, or pass `-c {shown}=8`"));
        if name.starts_with(char::is_lowercase) {
            error.hints.push("if it is meant as a variable, start it with a capital".into());
        }
        self.fail(error)
    }

    #[cold]
    fn not_a_number<T>(&mut self, value: Value, span: Span) -> Option<T> {
        let message = format!(
            "this is the symbol `{}`, where a number is needed",
            excerpt(&self.program.values.text(value))
        );
        self.error(span, message, "arithmetic, intervals and bounds take integers")
    }

    #[cold]
    fn fault<T>(&mut self, fault: ArithmeticFault, span: Span) -> Option<T> {
        match fault {
            ArithmeticFault::DivisionByZero => self.fail(Diagnostic::error(span, DIVISION_BY_ZERO)),
            ArithmeticFault::Overflow => self.error(
                span,
                "overflow: this value does not fit in 64 bits",
                format!("integers run from {} to {}", i64::MIN, i64::MAX),
            ),
        }
    }
}

fn has_wildcard(term: &Term) -> bool {
    matches!(term.kind, TermKind::Wildcard) || term.kind.operands().iter().any(has_wildcard)
}
