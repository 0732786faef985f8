//! The terms and atoms of rules.
//!
//! Arithmetic is never folded: in PS+ a computed argument, unlike a written one, may lie outside the universe.

use groundwork_syntax::tree::{self, TermKind};
use groundwork_syntax::{Operator, Relation, excerpt};

use super::Lowering;
use super::scope::Scope;
use crate::check::{Use, each_variable};
use crate::{Atom, BinaryOp, Comparison, Role, Term, UnaryOp, Value};

pub(super) enum Operation<'t> {
    Unary(UnaryOp, &'t tree::Term<'t>),
    Binary(BinaryOp, [&'t tree::Term<'t>; 2]),
}

/// Visits each unquoted name, and tells whether it is in capitals.
pub(super) fn each_name(term: &tree::Term, visit: &mut dyn FnMut(&str, bool)) {
    match &term.kind {
        TermKind::Name(name) => visit(name, false),
        TermKind::Variable(name) => visit(name, true),
        other => other.operands().iter().for_each(|operand| each_name(operand, visit)),
    }
}

pub(super) fn comparison(relation: Relation) -> Comparison {
    match relation {
        Relation::Equal => Comparison::Equal,
        Relation::NotEqual => Comparison::NotEqual,
        Relation::Less => Comparison::Less,
        Relation::LessEqual => Comparison::LessEqual,
        Relation::Greater => Comparison::Greater,
        Relation::GreaterEqual => Comparison::GreaterEqual,
    }
}

fn binary(operator: Operator) -> BinaryOp {
    match operator {
        Operator::Plus => BinaryOp::Add,
        Operator::Minus => BinaryOp::Subtract,
        Operator::Star => BinaryOp::Multiply,
        Operator::Slash => BinaryOp::Divide,
        Operator::Mod => BinaryOp::Modulo,
        Operator::Caret => BinaryOp::Power,
    }
}

impl Lowering {
    /// A term that is neither a value nor a variable must be arithmetic.
    pub(super) fn operation<'t>(&mut self, term: &'t tree::Term) -> Option<Operation<'t>> {
        match (&term.kind, term.kind.operands()) {
            (TermKind::Negate(operand), _) => Some(Operation::Unary(UnaryOp::Negate, operand)),
            (TermKind::Binary(operator, _), [a, b]) => Some(Operation::Binary(binary(*operator), [a, b])),
            (TermKind::Call(call), [a]) if call.name.text == "abs" => Some(Operation::Unary(UnaryOp::Abs, a)),
            (TermKind::Call(call), [a, b]) if call.name.text == "min" => {
                Some(Operation::Binary(BinaryOp::Min, [a, b]))
            }
            (TermKind::Call(call), [a, b]) if call.name.text == "max" => {
                Some(Operation::Binary(BinaryOp::Max, [a, b]))
            }
            _ => self.not_arithmetic(term),
        }
    }

    #[cold]
    fn not_arithmetic<T>(&mut self, term: &tree::Term) -> Option<T> {
        let (message, hint) = match &term.kind {
            TermKind::Call(call) => (
                format!("there is no function `{}` with these arguments", excerpt(&call.name.text)),
                "the functions are abs(a), min(a,b) and max(a,b); a predicate is true or false, and has no value",
            ),
            TermKind::Interval(_) => (
                "an interval can only stand in a fact or a set".into(),
                "use a variable, and bound it with a fact such as `index(1..9).`",
            ),
            TermKind::Star => {
                ("`*` can only mark an argument in an aggregate".into(), "write `_` for any value")
            }
            _ => ("`_` can only be a whole argument of an atom in a body".into(), "use a named variable"),
        };
        self.error(term.span, message, hint)
    }

    pub(super) fn term(&mut self, term: &tree::Term, usage: Use, scope: &mut Scope) -> Option<Term> {
        let value = match &term.kind {
            TermKind::Variable(name) if !self.constants.contains(name) => {
                return Some(Term::Variable(scope.variable(name, term.span)));
            }
            TermKind::Name(name) | TermKind::Quoted(name) => self.symbol(name, term, usage)?,
            TermKind::Integer(_) | TermKind::Variable(_) => self.value(term)?,
            _ => {
                return Some(match self.operation(term)? {
                    Operation::Unary(op, operand) => {
                        Term::Unary(op, Box::new(self.number(operand, scope)?), term.span)
                    }
                    Operation::Binary(op, [left, right]) => Term::Binary(
                        op,
                        Box::new([self.number(left, scope)?, self.number(right, scope)?]),
                        term.span,
                    ),
                });
            }
        };
        self.program.written_values.extend((!scope.is_directive).then_some(value));
        Some(Term::Value(value))
    }

    /// A term whose value must be an integer.
    pub(super) fn number(&mut self, term: &tree::Term, scope: &mut Scope) -> Option<Term> {
        self.reject_bare_symbol(term)?;
        self.term(term, Use::Compared, scope)
    }

    fn symbol(&mut self, name: &str, term: &tree::Term, usage: Use) -> Option<Value> {
        let is_quoted = matches!(term.kind, TermKind::Quoted(_));
        let is_new =
            self.program.values.find_symbol(name).is_none() && (is_quoted || !self.constants.contains(name));
        let value = self.value(term)?;
        self.symbols.record(value, is_new, usage, (!is_quoted).then_some(term.span));
        Some(value)
    }

    pub(super) fn head(&mut self, atom: &tree::Atom, scope: &mut Scope) -> Option<Atom> {
        let predicate = self.predicate(&atom.name);
        self.settle_arity(predicate, atom.arguments.len(), atom.span)?;
        let arguments = atom.arguments.iter().map(|argument| self.term(argument, Use::Made, scope));
        Some(Atom { predicate, arguments: arguments.collect::<Option<_>>()?, span: atom.span })
    }

    pub(super) fn body_atom(
        &mut self,
        atom: &tree::Atom,
        has_stars: bool,
        scope: &mut Scope,
    ) -> Option<Atom> {
        let predicate = self.predicate(&atom.name);
        self.settle_arity(predicate, atom.arguments.len(), atom.span)?;
        let usage = match self.role(predicate) {
            Role::Data | Role::Guessed => Use::Matched,
            Role::Defined => Use::Compared,
            Role::Free => Use::Made,
        };
        let arguments = atom.arguments.iter().map(|argument| match argument.kind {
            TermKind::Wildcard => Some(Term::Wildcard),
            TermKind::Star if has_stars => Some(Term::Wildcard),
            _ => self.term(argument, usage, scope).inspect(|term| {
                each_variable(term, &mut |id| scope.variables[id].is_in_atom = true);
                if let Term::Variable(id) = *term {
                    scope.variables[id].is_matched = true;
                }
            }),
        });
        Some(Atom { predicate, arguments: arguments.collect::<Option<_>>()?, span: atom.span })
    }
}
