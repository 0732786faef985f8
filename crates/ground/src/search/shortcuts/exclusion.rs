//! Pairwise exclusions as at-most-one constraints, found without listing the pairs.
//!
//! In `fail <- q(R1,C1), q(R2,C2), R1 < R2, R1 - C1 = R2 - C2` the equalities sort the atoms into groups. If
//! the other comparisons hold for every two members of a group, in one order or the other, the group is one
//! constraint. Order comparisons are transitive, so it is enough to sort the group and test its neighbours.

use std::cmp::Ordering;

use groundwork_program::{Comparison, Term, Value};
use groundwork_syntax::Diagnostic;
use rustc_hash::FxHashSet;

use super::algebra::sign_cases;
use super::separation::{FIRST, Half, SECOND, Separation, assign_sides, separate};
use crate::join::{Join, Operand, Query, Test, mentions};
use crate::search::Grounder;
use crate::search::body::Body;
use crate::search::sum::Linear;

/// The answers of one atom's query: each with its row, and its half of each comparison.
#[derive(PartialEq)]
struct Entries {
    rows: Vec<u32>,
    halves: Vec<Operand>,
    width: usize,
}

impl Entries {
    fn halves(&self, entry: usize) -> &[Operand] {
        &self.halves[entry * self.width..][..self.width]
    }
}

impl Grounder<'_> {
    /// False, with nothing done, unless the whole constraint falls into such groups.
    pub(super) async fn merge_exclusions(&mut self, body: &Body) -> Result<bool, Diagnostic> {
        let [(first, relation), (second, other)] = body.open[..] else { return Ok(false) };
        if relation != other {
            return Ok(false);
        }
        let (query, atoms) = (body.join.query(), [first, second]);
        let sides = assign_sides(query, atoms);
        let is_mixed =
            |term: &Term| [FIRST, SECOND].iter().all(|&side| mentions(term, &|v| sides[v] == side));
        let mut groups = Vec::new();
        for case in sign_cases(query, &is_mixed) {
            let Some(separation) = separate(&case, atoms, &sides) else { return Ok(false) };
            let Some(found) = self.exclusive_groups(&separation).await else { return Ok(false) };
            groups.extend(found);
        }
        let origin = self.builder.helper_origin();
        let mut seen = FxHashSet::default();
        // A pair among larger groups stays a sum like them, so that the solver can count them all.
        let are_pairs = 2 * groups.iter().filter(|rows| rows.len() == 2).count() > groups.len();
        for rows in groups.iter().filter(|&rows| seen.insert(rows)) {
            let truths = rows.iter().map(|&row| self.truth(relation, row));
            if are_pairs && let [one, other] = rows[..] {
                self.builder.clause([one, other].map(|row| !self.truth(relation, row)), origin)?;
            } else {
                let condition = Linear::count(truths).between(None, Some(1), self.place())?;
                self.builder.require(condition, origin)?;
            }
            self.meter.spend(rows.len() as u64).await;
        }
        Ok(true)
    }

    /// Sets of two or more rows, each ascending, of which at most one may be true.
    async fn exclusive_groups(&mut self, separation: &Separation) -> Option<Vec<Vec<u32>>> {
        let Separation { queries: [first, second], equalities, others } = separation;
        // Without a strict comparison an atom would exclude itself.
        let is_strict =
            |test: &Test| !matches!(test.on_integers(), Comparison::LessEqual | Comparison::GreaterEqual);
        if !others.iter().any(is_strict) {
            return None;
        }
        let entries = self.entries(first, *equalities).await?;
        if self.entries(second, *equalities).await? != entries {
            return None;
        }
        let mut order: Vec<usize> = (0..entries.rows.len()).collect();
        let key = |entry: usize| &entries.halves(entry)[..*equalities];
        let rest = |entry: usize| &entries.halves(entry)[*equalities..];
        // The planner can solve a linear equality, but would try every pair against any other.
        let lists_pairs = first.2[..*equalities].iter().any(|half| !half.is_linear());
        let mut groups = Vec::new();
        for group in order.chunk_by_mut(|&a, &b| key(a) == key(b)) {
            let rows: Vec<u32> = group.iter().map(|&entry| entries.rows[entry]).collect();
            self.meter.spend(8 * rows.len() as u64).await;
            if !rows.is_sorted_by(|a, b| a < b) {
                return None;
            } else if self.is_exclusive(group, rest, others) {
                groups.extend(Some(rows).filter(|rows| rows.len() > 1));
                continue;
            } else if !lists_pairs {
                return None;
            }
            group.sort_unstable();
            for (position, &one) in group.iter().enumerate() {
                let values = &self.store.values;
                let excludes = |a, b| {
                    others
                        .iter()
                        .zip(rest(a).iter().zip(rest(b)))
                        .all(|(test, (&a, &b))| test.accepts(a, b, values))
                };
                let rivals =
                    group[..position].iter().filter(|&&other| excludes(one, other) || excludes(other, one));
                groups.extend(rivals.map(|&other| vec![entries.rows[other], entries.rows[one]]));
                self.builder.gauge.check_room(16 * groups.len()).ok()?;
                self.meter.spend(position as u64).await;
            }
        }
        Some(groups)
    }

    /// Whether the tests hold for every two entries in one order or the other, and for no entry with itself.
    fn is_exclusive<'e>(
        &self,
        group: &mut [usize],
        halves: impl Fn(usize) -> &'e [Operand],
        tests: &[Test],
    ) -> bool {
        let values = &self.store.values;
        let is_order = |test: &Test| test.op != Comparison::NotEqual;
        let is_symbol = |half: &Operand| matches!(half, Operand::Symbol(_));
        // Between an integer and a symbol, a negated order test holds both ways and is not transitive.
        if tests.iter().any(|test| test.negated)
            && group.iter().any(|&entry| halves(entry).iter().any(is_symbol))
        {
            return false;
        }
        let are_distinct = (0..tests.len()).filter(|&test| !is_order(&tests[test])).all(|test| {
            group.sort_by(|&a, &b| halves(a)[test].order(halves(b)[test], values));
            group.windows(2).all(|pair| halves(pair[0])[test] != halves(pair[1])[test])
        });
        let ordering = || tests.iter().enumerate().filter(|(_, test)| is_order(test));
        group.sort_by(|&a, &b| {
            ordering().fold(Ordering::Equal, |so_far, (position, test)| {
                let order = halves(a)[position].order(halves(b)[position], values);
                so_far.then(if test.on_integers().holds(Some(Ordering::Less)) {
                    order
                } else {
                    order.reverse()
                })
            })
        });
        are_distinct
            && group.windows(2).all(|pair| {
                ordering().all(|(position, test)| {
                    test.accepts(halves(pair[0])[position], halves(pair[1])[position], values)
                })
            })
    }

    /// Distinct, and sorted by the equalities' halves, then by row.
    async fn entries(
        &mut self,
        (query, atom, halves): &(Query, usize, Vec<Half>),
        equalities: usize,
    ) -> Option<Entries> {
        let mut found = Entries { rows: Vec::new(), halves: Vec::new(), width: halves.len() };
        let mut bindings = vec![Value::default(); query.given.len()];
        let mut join = Join::new(query, &mut self.store);
        loop {
            // The whole body might have ruled out whatever goes wrong in one part of it.
            match join.advance(&mut self.store, &mut bindings, &self.meter).await {
                Ok(true) if self.builder.gauge.check_room(8 * found.halves.len()).is_ok() => {}
                Ok(false) => break,
                _ => return None,
            }
            found.rows.push(join.row(*atom));
            for half in halves {
                found.halves.push(half.value(self.store.scope(&bindings))?);
            }
        }
        let sort_key = |entry: usize| {
            let (key, rest) = found.halves(entry).split_at(equalities);
            (key, found.rows[entry], rest)
        };
        let mut order: Vec<usize> = (0..found.rows.len()).collect();
        order.sort_unstable_by_key(|&entry| sort_key(entry));
        order.dedup_by_key(|entry| sort_key(*entry));
        self.meter.spend(16 * order.len() as u64).await;
        let rows = order.iter().map(|&entry| found.rows[entry]).collect();
        let halves = order.iter().flat_map(|&entry| found.halves(entry)).copied().collect();
        Some(Entries { rows, halves, width: found.width })
    }
}
