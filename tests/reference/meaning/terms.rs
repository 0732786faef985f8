//! Arithmetic and comparison.

use super::{OutOfReach, Reached, Tuple, product};
use crate::tree::{Name, Term, Value};

pub(super) type Binding = Vec<(Name, Value)>;

pub(super) fn look_up(binding: &Binding, name: Name) -> Option<Value> {
    binding.iter().find(|(bound, _)| *bound == name).map(|&(_, value)| value)
}

/// `None` for arithmetic on a symbol and for division by zero.
pub(super) fn value(term: &Term, binding: &Binding) -> Reached<Option<Value>> {
    let (sign, operands) = match term {
        Term::Value(value) | Term::Constant(_, value) => return Ok(Some(*value)),
        Term::Variable(name) => return Ok(Some(look_up(binding, name).expect("a bound variable"))),
        Term::Apply(sign, operands) => (*sign, operands),
        Term::Any | Term::Star | Term::Interval(..) => panic!("{term:?} has no single value"),
    };
    let mut numbers = Vec::new();
    for operand in operands {
        let Some(Value::Integer(number)) = value(operand, binding)? else { return Ok(None) };
        numbers.push(i128::from(number));
    }
    let floor = |a: i128, b: i128| (a * b.signum()).div_euclid(b.abs());
    let result = match (sign, &numbers[..]) {
        ("-", [a]) => -a,
        ("abs", [a]) => a.abs(),
        ("+", [a, b]) => a + b,
        ("-", [a, b]) => a - b,
        ("*", [a, b]) => a * b,
        ("/" | "mod", [_, 0]) => return Ok(None),
        ("/", &[a, b]) => floor(a, b),
        ("mod", &[a, b]) => a - b * floor(a, b),
        ("^", &[a, b]) => u32::try_from(b).ok().and_then(|b| a.checked_pow(b)).ok_or(OutOfReach)?,
        ("min", &[a, b]) => a.min(b),
        ("max", &[a, b]) => a.max(b),
        _ => panic!("no operator {sign}"),
    };
    Ok(Some(Value::Integer(result.try_into().map_err(|_| OutOfReach)?)))
}

pub(super) fn values(terms: &[Term], binding: &Binding) -> Reached<Option<Tuple>> {
    terms.iter().map(|term| value(term, binding)).collect()
}

/// Arguments in which `None` matches anything.
pub(super) fn pattern(terms: &[Term], binding: &Binding) -> Reached<Option<Vec<Option<Value>>>> {
    let argument = |term: &Term| match term {
        Term::Any | Term::Star => Ok(Some(None)),
        _ => Ok(value(term, binding)?.map(Some)),
    };
    terms.iter().map(argument).collect()
}

pub(super) fn fits(pattern: &[Option<Value>], tuple: &Tuple) -> bool {
    pattern.iter().zip(tuple).all(|(wanted, found)| wanted.is_none_or(|wanted| wanted == *found))
}

pub(super) fn compare(left: &Term, sign: Name, right: &Term, binding: &Binding) -> Reached<Option<bool>> {
    let (Some(left), Some(right)) = (value(left, binding)?, value(right, binding)?) else { return Ok(None) };
    let is_ordered = matches!(left, Value::Integer(_)) == matches!(right, Value::Integer(_));
    Ok(Some(match sign {
        "=" => left == right,
        "!=" => left != right,
        "<" => is_ordered && left < right,
        "<=" => is_ordered && left <= right,
        ">" => is_ordered && left > right,
        ">=" => is_ordered && left >= right,
        _ => panic!("no comparison {sign}"),
    }))
}

/// Written tuples, with their intervals expanded.
pub(super) fn tuples(written: &[Vec<Term>]) -> Reached<Vec<Tuple>> {
    let column = |term: &Term| match *term {
        Term::Interval(low, high) => Ok((low..=high).map(Value::Integer).collect()),
        _ => Ok(value(term, &Binding::new())?.into_iter().collect()),
    };
    let expanded =
        written.iter().map(|tuple| product(tuple.iter().map(column).collect::<Reached<Vec<Vec<Value>>>>()?));
    Ok(expanded.collect::<Reached<Vec<_>>>()?.concat())
}
