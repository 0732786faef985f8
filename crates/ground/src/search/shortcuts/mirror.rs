//! A constraint that is unchanged when two of its atoms trade places makes every clause twice. Keeping only
//! the instances with those atoms in ascending order makes each once.

use groundwork_program::{BinaryOp, Comparison, Term, UnaryOp, VariableId};

use super::algebra::{difference_summands, summands};
use super::pattern_of;
use crate::join::{Argument, Goal, Pattern, Query, Test, is_arithmetic};
use crate::search::Grounder;
use crate::search::body::Body;
use crate::store::NO_ROW;

/// A term up to the order of its summands, and without its places.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    Value(u32),
    Variable(VariableId),
    Sum(Vec<(bool, Shape)>),
    Abs(Box<Shape>),
    Operation(u8, Vec<Shape>),
}

fn shape(term: &Term, image: &[VariableId]) -> Shape {
    let sum = |term, is_added| {
        let mut parts = Vec::new();
        summands(term, is_added, &mut parts);
        sum_shape(&parts, false, image)
    };
    match term {
        Term::Value(value) => Shape::Value(value.bits()),
        Term::Variable(variable) => Shape::Variable(image[*variable]),
        Term::Unary(UnaryOp::Abs, operand, _) => {
            let Shape::Sum(parts) = sum(operand, true) else { return sum(operand, true) };
            let mut negated: Vec<_> =
                parts.iter().map(|(is_added, part)| (!is_added, part.clone())).collect();
            negated.sort();
            Shape::Abs(Box::new(Shape::Sum(parts.min(negated))))
        }
        Term::Unary(..) | Term::Binary(BinaryOp::Add | BinaryOp::Subtract, ..) => sum(term, true),
        Term::Binary(op, operands, _) => {
            let mut operands: Vec<_> = operands.iter().map(|operand| shape(operand, image)).collect();
            if matches!(op, BinaryOp::Multiply | BinaryOp::Min | BinaryOp::Max) {
                operands.sort();
            }
            Shape::Operation(*op as u8, operands)
        }
        Term::Wildcard => Shape::Sum(Vec::new()),
    }
}

fn sum_shape(parts: &[(bool, &Term)], is_negated: bool, image: &[VariableId]) -> Shape {
    let mut parts: Vec<_> =
        parts.iter().map(|&(is_added, part)| (is_added != is_negated, shape(part, image))).collect();
    parts.sort();
    Shape::Sum(parts)
}

/// Equal for tests that always agree. Summands move between the sides only if neither can be a symbol.
fn test_shape(test: &Test, image: &[VariableId]) -> (bool, u8, Vec<Shape>) {
    let reading = |op: Comparison, is_mirrored: bool| {
        let mut sides = test.sides().map(|side| shape(side, image)).to_vec();
        if test.sides().into_iter().all(is_arithmetic) {
            sides = vec![sum_shape(&difference_summands(test), is_mirrored, image)];
        } else if is_mirrored {
            sides.reverse();
        }
        (test.negated, op as u8, sides)
    };
    reading(test.op, false).min(reading(test.op.mirrored(), true))
}

/// The renaming that swaps the two patterns, if there is one.
fn swap(first: &Pattern, second: &Pattern, variables: usize) -> Option<Vec<VariableId>> {
    let mut image: Vec<VariableId> = (0..variables).collect();
    for (one, other) in first.arguments.iter().zip(&second.arguments) {
        if let Some((one, other)) = one.variable().zip(other.variable()) {
            (image[one], image[other]) = (other, one);
        }
    }
    let is_involution = (0..variables).all(|variable| image[image[variable]] == variable);
    (is_involution && renamed(first, &image) == *second).then_some(image)
}

fn renamed(pattern: &Pattern, image: &[VariableId]) -> Pattern {
    let rename =
        |&argument: &Argument| argument.variable().map_or(argument, |v| Argument::Variable(image[v]));
    Pattern { relation: pattern.relation, arguments: pattern.arguments.iter().map(rename).collect() }
}

impl Grounder<'_> {
    /// Pairs of open goals that may trade places while the others stay.
    pub(super) fn mirrored_goals(&mut self, body: &Body) -> Vec<(usize, usize)> {
        let query = body.join.query();
        let open: Vec<usize> = body.open.iter().map(|&(goal, _)| goal).collect();
        let mut pairs: Vec<_> =
            open.iter().flat_map(|&a| open.iter().filter(move |&&b| a < b).map(move |&b| (a, b))).collect();
        pairs.retain(|&(first, second)| {
            swap(pattern_of(query, first), pattern_of(query, second), query.given.len()).is_some_and(
                |image| {
                    (0..query.goals.len()).filter(|&goal| goal != first && goal != second).all(|goal| {
                        match open.contains(&goal) {
                            true => renamed(pattern_of(query, goal), &image) == *pattern_of(query, goal),
                            false => self.has_image(query, &query.goals[goal], &image),
                        }
                    })
                },
            )
        });
        pairs
    }

    /// Whether the renamed goal says the same as some goal of the query.
    fn has_image(&mut self, query: &Query, goal: &Goal, image: &[VariableId]) -> bool {
        let identity: Vec<VariableId> = (0..image.len()).collect();
        query.goals.iter().any(|other| match (goal, other) {
            (Goal::Test(test), Goal::Test(other)) => test_shape(test, image) == test_shape(other, &identity),
            (Goal::Match { pattern, .. }, Goal::Match { pattern: other, .. })
            | (Goal::Absent(pattern), Goal::Absent(other)) => {
                let pattern = renamed(pattern, image);
                pattern == *other || self.is_converse(&pattern, other)
            }
            _ => false,
        })
    }

    /// Whether the patterns read a symmetric relation, such as the edges of a graph, in opposite directions.
    fn is_converse(&mut self, one: &Pattern, other: &Pattern) -> bool {
        let relation = &mut self.store.relations[one.relation];
        one.relation == other.relation
            && one.arguments.len() == 2
            && one.arguments.iter().eq(other.arguments.iter().rev())
            && (0..relation.len()).all(|row| {
                let tuple = relation.table().row(row);
                let converse = [tuple[1], tuple[0]];
                relation.find(&converse) != NO_ROW
            })
    }
}
