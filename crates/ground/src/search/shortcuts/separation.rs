//! Splits a constraint on two atoms into a query for each atom, and the comparisons between the two.

use groundwork_program::{Comparison, Term, VariableId};

use super::algebra::difference_summands;
use super::{is_self_sufficient, pattern_of};
use crate::join::{Goal, Operand, Query, Scope, Test, degree, is_arithmetic, mentions};

/// The atoms that a variable belongs with, as a set of bits. A variable of both is shared.
pub(super) type Sides = Vec<u8>;
pub(super) const FIRST: u8 = 1;
pub(super) const SECOND: u8 = 2;
const BOTH: u8 = FIRST | SECOND;

/// One side of a comparison, as signed summands.
pub(super) struct Half {
    parts: Vec<(bool, Term)>,
    /// It is one variable, and may be a symbol.
    is_plain: bool,
}

impl Half {
    fn plain(term: Term) -> Self {
        Self { parts: vec![(true, term)], is_plain: true }
    }

    pub(super) fn is_linear(&self) -> bool {
        self.parts.iter().all(|(_, part)| degree(part, &|_| true) <= 1)
    }

    /// `None` for a fault, or for a summand so large that regrouping might hide an overflow.
    pub(super) fn value(&self, scope: Scope) -> Option<Operand> {
        if self.is_plain {
            return scope.operand(&self.parts[0].1).ok();
        }
        let total = self.parts.iter().try_fold(0i64, |total, (is_added, part)| {
            let number = i64::from(i32::try_from(scope.integer(part).ok()?).ok()?);
            Some(if *is_added { total + number } else { total - number })
        });
        total.map(Operand::Integer)
    }
}

pub(super) struct Separation {
    /// For each atom: the query, the atom's goal in it, and its half of each comparison.
    pub queries: [(Query, usize, Vec<Half>); 2],
    /// The comparisons between the halves: this many equalities, then the others.
    pub equalities: usize,
    /// Only their operators matter.
    pub others: Vec<Test>,
}

fn own_sides(goal: &Goal, sides: &[u8]) -> u8 {
    let mut own = 0;
    goal.each_variable(&mut |variable| own |= sides[variable] % BOTH);
    own
}

/// Spreads out from the two atoms at the same pace. A variable that both reach at once is shared.
pub(super) fn assign_sides(query: &Query, atoms: [usize; 2]) -> Sides {
    let mut sides = vec![0; query.given.len()];
    for (atom, side) in atoms.into_iter().zip([FIRST, SECOND]) {
        pattern_of(query, atom).variables().for_each(|variable| sides[variable] |= side);
    }
    loop {
        let mut next = sides.clone();
        for goal in &query.goals {
            let side = own_sides(goal, &sides) % BOTH;
            goal.each_variable(&mut |variable| next[variable] |= if sides[variable] == 0 { side } else { 0 });
        }
        if next == sides {
            return sides.iter().map(|&side| if side == 0 { BOTH } else { side }).collect();
        }
        sides = next;
    }
}

/// The test as `first op second`, if no summand mixes the sides.
fn halve(test: &Test, sides: &[u8]) -> Option<(Test, [Half; 2])> {
    let has = |term: &Term, side| mentions(term, &|variable: VariableId| sides[variable] == side);
    if !test.sides().into_iter().any(is_arithmetic) {
        let mirrored = || Test::new(test.right.clone(), test.op.mirrored(), test.left.clone(), test.negated);
        let test = if has(&test.left, FIRST) { test.clone() } else { mirrored() };
        let halves = test.sides().map(|side| Half::plain(side.clone()));
        return Some((test, halves));
    }
    let mut halves = [(); 2].map(|()| Half { parts: Vec::new(), is_plain: false });
    for (is_added, part) in difference_summands(test) {
        match (has(part, FIRST), has(part, SECOND)) {
            (true, true) => return None,
            (_, false) => halves[0].parts.push((is_added, part.clone())),
            (false, true) => halves[1].parts.push((!is_added, part.clone())),
        }
    }
    Some((test.clone(), halves))
}

pub(super) fn separate(query: &Query, atoms: [usize; 2], sides: &[u8]) -> Option<Separation> {
    let mut queries = [(); 2].map(|()| (Query::new(sides.len()), 0, Vec::new()));
    let (mut equalities, mut others) = (Vec::new(), Vec::new());
    for (position, goal) in query.goals.iter().enumerate() {
        let own =
            atoms.iter().position(|&atom| atom == position).map_or(own_sides(goal, sides), |atom| 1 << atom);
        if own == BOTH {
            let Goal::Test(test) = goal else { return None };
            let (test, halves) = halve(test, sides)?;
            if test.op == Comparison::Equal {
                equalities.push(halves)
            } else {
                others.push((test, halves))
            }
            continue;
        }
        for ((part, atom, _), side) in
            queries.iter_mut().zip([FIRST, SECOND]).filter(|(_, side)| own == 0 || own == *side)
        {
            let added = part.add(goal.clone());
            if position == atoms[usize::from(side == SECOND)] {
                *atom = added;
            }
        }
    }
    let is_used = |variable: VariableId| query.goals.iter().any(|goal| goal.mentions(&|v| v == variable));
    let shared = (0..sides.len()).filter(|&variable| sides[variable] == BOTH && is_used(variable));
    equalities.extend(shared.map(|variable| [(); 2].map(|()| Half::plain(Term::Variable(variable)))));
    let count = equalities.len();
    let (tests, halves): (Vec<_>, Vec<_>) = others.into_iter().unzip();
    for [first, second] in equalities.into_iter().chain(halves) {
        queries[0].2.push(first);
        queries[1].2.push(second);
    }
    let is_complete = queries.iter().all(|(part, _, halves)| {
        let bound = part.closure(part.given.clone());
        is_self_sufficient(part)
            && halves.iter().flat_map(|half| &half.parts).all(|(_, term)| !mentions(term, &|v| !bound[v]))
    });
    is_complete.then_some(Separation { queries, equalities: count, others: tests })
}
