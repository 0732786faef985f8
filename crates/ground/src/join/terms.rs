//! Walks over terms.

use groundwork_program::{BinaryOp, Comparison, Term, UnaryOp, VariableId};
use groundwork_syntax::Span;

/// The term itself first.
pub(crate) fn each_subterm(term: &Term, visit: &mut impl FnMut(&Term)) {
    visit(term);
    match term {
        Term::Value(_) | Term::Wildcard | Term::Variable(_) => {}
        Term::Unary(_, operand, _) => each_subterm(operand, visit),
        Term::Binary(_, operands, _) => operands.iter().for_each(|operand| each_subterm(operand, visit)),
    }
}

pub(crate) fn each_variable(term: &Term, visit: &mut impl FnMut(VariableId)) {
    each_subterm(term, &mut |part| {
        if let Term::Variable(variable) = part {
            visit(*variable);
        }
    });
}

pub(crate) fn mentions(term: &Term, is_wanted: &impl Fn(VariableId) -> bool) -> bool {
    match term {
        Term::Value(_) | Term::Wildcard => false,
        Term::Variable(variable) => is_wanted(*variable),
        Term::Unary(_, operand, _) => mentions(operand, is_wanted),
        Term::Binary(_, operands, _) => operands.iter().any(|operand| mentions(operand, is_wanted)),
    }
}

/// 0 if the term is free of the unknowns, 1 if it is linear in them, and more otherwise.
///
/// Every subterm of a linear term is linear too. So its coefficients can be read from a few evaluations,
/// and if it does not overflow at the ends of a range it does not overflow within.
pub(crate) fn degree(term: &Term, is_unknown: &impl Fn(VariableId) -> bool) -> u8 {
    const NOT_LINEAR: u8 = 2;
    match term {
        Term::Variable(variable) => u8::from(is_unknown(*variable)),
        Term::Unary(UnaryOp::Negate, operand, _) => degree(operand, is_unknown),
        Term::Binary(BinaryOp::Add | BinaryOp::Subtract, operands, _) => {
            degree(&operands[0], is_unknown).max(degree(&operands[1], is_unknown))
        }
        Term::Binary(BinaryOp::Multiply, operands, _) => {
            (degree(&operands[0], is_unknown) + degree(&operands[1], is_unknown)).min(NOT_LINEAR)
        }
        _ if mentions(term, is_unknown) => NOT_LINEAR,
        _ => 0,
    }
}

/// Replaces the outermost subterms for which `replacement` has one.
pub(crate) fn rewrite(term: &mut Term, replacement: &mut impl FnMut(&Term) -> Option<Term>) {
    if let Some(new) = replacement(term) {
        *term = new;
        return;
    }
    match term {
        Term::Unary(_, operand, _) => rewrite(operand, replacement),
        Term::Binary(_, operands, _) => operands.iter_mut().for_each(|operand| rewrite(operand, replacement)),
        _ => {}
    }
}

/// What `abs(operand)` is for one sign of the operand, and how the operand then compares with zero.
pub(crate) fn abs_case(operand: &Term, place: Span, is_negative: bool) -> (Term, Comparison) {
    let negate = |term| Term::Unary(UnaryOp::Negate, Box::new(term), place);
    let negated = negate(operand.clone());
    // Negating twice keeps it arithmetic, so that a symbol still drops the instance.
    if is_negative { (negated, Comparison::Less) } else { (negate(negated), Comparison::GreaterEqual) }
}

pub(crate) fn is_arithmetic(term: &Term) -> bool {
    matches!(term, Term::Unary(..) | Term::Binary(..))
}
