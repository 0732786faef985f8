//! Comparisons that add up a term for each of several numbers, as in SEND + MORE = MONEY.
//!
//! Climbing one rung of a number's ladder changes its term by a known amount, so the comparison is a weighted
//! sum of rungs. Propagating that sum narrows each number's bounds.

use groundwork_program::{BinaryOp, Comparison, Term, UnaryOp};
use groundwork_syntax::Diagnostic;

use super::Keyed;
use super::ladder::Ladders;
use super::split::Split;
use crate::search::Grounder;
use crate::search::sum::{Conjunction, Linear};

/// Clauses propagate better, so a sum must save this many of them for each of its literals.
const LEAST_SAVING: f64 = 40.0;
/// Two numbers can have support clauses, which are small and strong but take a pass over all pairs.
const LEAST_PAIRS: f64 = 250_000.0;

fn is_separable(term: &Term, split: &Split) -> bool {
    match term {
        Term::Unary(UnaryOp::Negate, operand, _) => is_separable(operand, split),
        Term::Binary(op @ (BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Multiply), operands, _)
            if *op != BinaryOp::Multiply || operands.iter().any(|factor| split.values_in(factor) == 0) =>
        {
            operands.iter().all(|operand| is_separable(operand, split))
        }
        _ => split.values_in(term) <= 1,
    }
}

impl Grounder<'_> {
    pub(super) fn is_worth_a_sum(&self, split: &Split) -> bool {
        let widths = || split.atoms.iter().map(|atom| self.functions[&atom.function].width as f64);
        // An equality fixes one value by the others. One that was inlined has the same term on both sides.
        let has_equality =
            split.tests.iter().any(|test| test.op == Comparison::Equal && test.left != test.right);
        let clauses =
            widths().product::<f64>() / if has_equality { widths().fold(1.0, f64::max) } else { 1.0 };
        clauses > LEAST_SAVING * widths().sum::<f64>()
            && (split.atoms.len() > 2 || clauses > LEAST_PAIRS)
            && split.tests.iter().flat_map(|test| test.sides()).all(|side| is_separable(side, split))
    }

    /// False, with no constraint made, if a term has no value somewhere.
    pub(super) async fn forbid_by_sums(
        &mut self,
        keyed: &mut Keyed<'_>,
        ladders: &mut Ladders,
    ) -> Result<bool, Diagnostic> {
        for (position, number) in keyed.numbers.clone().into_iter().enumerate() {
            self.raise_ladder(number, ladders).await?;
            self.set_value(keyed, position, ladders[&number].low);
        }
        let mut body = Conjunction::default();
        keyed.others.iter().for_each(|&truth| _ = body.add(truth));
        for test in &keyed.split.tests {
            let Ok(start) = self.store.scope(&keyed.bindings).difference(test) else { return Ok(false) };
            let mut difference = Linear { terms: Vec::new(), constant: start };
            for position in 0..keyed.numbers.len() {
                let (ladder, mut previous) = (&ladders[&keyed.numbers[position]], start);
                for value in ladder.low + 1..ladder.low + ladder.width() {
                    self.set_value(keyed, position, value);
                    let Ok(next) = self.store.scope(&keyed.bindings).difference(test) else {
                        return Ok(false);
                    };
                    difference.add(ladder.at_least(value), next - std::mem::replace(&mut previous, next));
                }
                self.set_value(keyed, position, ladder.low);
                self.meter.spend(4 * ladder.width() as u64).await;
            }
            match body.add_comparison(difference, test.on_integers(), self.place()) {
                Ok(true) => {}
                Ok(false) => return Ok(true),
                Err(_) => return Ok(false),
            }
        }
        let origin = self.builder.helper_origin();
        self.builder.forbid(&mut body, origin).map(|()| true)
    }
}
