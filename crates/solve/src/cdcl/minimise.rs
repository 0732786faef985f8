//! Shortens a learnt clause without adding a level to it.
//!
//! The literals of one level are replaced by a single one that implies them all, where there is one (Fleury
//! and Biere's shrinking); that undoes the fan-out of at-most-one constraints. Elsewhere, literals that the
//! rest of the clause implies are dropped (Sörensson and Biere).

use super::analyse::Mark;
use super::solver::Solver;
use super::trail::Reason;
use crate::Lit;

/// Bounds the recursion, for the sake of the stack.
const MAX_DEPTH: u32 = 100;

impl Solver {
    /// The clause's literals are marked and its levels stamped. Leaves them in falling order of level.
    pub(super) fn minimise(&mut self, learnt: &mut Vec<Lit>) {
        // Sorted by way of their complemented positions, which takes one look-up each.
        learnt[1..].iter_mut().for_each(|lit| lit.0 = !self.trail.of(*lit).position);
        learnt[1..].sort_unstable();
        learnt[1..].iter_mut().for_each(|lit| *lit = !self.trail.lits[!lit.0 as usize]);
        let mut reasons = std::mem::take(&mut self.analysis.reasons);
        let (mut start, mut kept) = (1, 1);
        while start < learnt.len() {
            let level = self.trail.of(learnt[start]).level;
            let end =
                start + learnt[start..].iter().take_while(|&&lit| self.trail.of(lit).level == level).count();
            if let Some(single) = self.shrink(&learnt[start..end], &mut reasons) {
                learnt[kept] = single;
                kept += 1;
            } else {
                for place in start..end {
                    let lit = learnt[place];
                    learnt[kept] = lit;
                    kept += usize::from(place + 1 == end || !self.is_reason_covered(lit, 0, &mut reasons));
                }
            }
            start = end;
        }
        learnt.truncate(kept);
        self.analysis.reasons = reasons;
    }

    /// A false literal that accounts for all of `block`, the clause's literals of one level, latest first.
    fn shrink(&mut self, block: &[Lit], reasons: &mut Vec<Lit>) -> Option<Lit> {
        if let [single] = *block {
            return Some(single);
        }
        if !self.options.shrinking {
            return None;
        }
        let latest = *self.trail.of(block[0]);
        let first_new = self.analysis.marked.len();
        block.iter().for_each(|&lit| self.analysis.mark(lit, Mark::Shrinking));
        let (mut position, mut unresolved) = (latest.position as usize + 1, block.len());
        let single = 'resolve: loop {
            position = self.last_marked_before(position, Mark::Shrinking);
            let lit = self.trail.lits[position];
            unresolved -= 1;
            if unresolved == 0 {
                break Some(!lit);
            } else if self.ticks > self.analysis.deadline {
                break None;
            }
            self.explain(lit, reasons);
            while let Some(other) = reasons.pop() {
                self.ticks += 1;
                if self.trail.of(other).level < latest.level {
                    if !self.is_covered(other, 0, reasons) {
                        break 'resolve None;
                    }
                } else if self.analysis.mark_of(other) != Mark::Shrinking {
                    // Listed even if it was marked before, so that the loop below finds it.
                    self.analysis.marks[other.var().index()] = Mark::Shrinking;
                    self.analysis.marked.push(other);
                    unresolved += 1;
                }
            }
        };
        reasons.clear();
        for lit in &self.analysis.marked[first_new..] {
            let mark = &mut self.analysis.marks[lit.var().index()];
            if *mark == Mark::Shrinking {
                *mark = Mark::None;
            }
        }
        block.iter().for_each(|&lit| self.analysis.mark(lit, Mark::Covered));
        single
    }

    /// Whether the clause's being false implies that `lit` is.
    #[inline]
    fn is_covered(&mut self, lit: Lit, depth: u32, reasons: &mut Vec<Lit>) -> bool {
        let mark = self.analysis.mark_of(lit);
        if mark != Mark::None {
            return mark == Mark::Covered;
        }
        let level = self.trail.of(lit).level;
        if level == 0 || !self.analysis.is_stamped(level) || depth > MAX_DEPTH {
            return level == 0;
        }
        let covered = self.is_reason_covered(lit, depth + 1, reasons);
        self.analysis.mark(lit, if covered { Mark::Covered } else { Mark::Uncovered });
        covered
    }

    fn is_reason_covered(&mut self, lit: Lit, depth: u32, reasons: &mut Vec<Lit>) -> bool {
        match self.trail.of(lit).reason {
            Reason::None => false,
            Reason::Binary(other) => self.is_covered(other, depth, reasons),
            _ if self.ticks > self.analysis.deadline => false,
            _ => {
                let start = reasons.len();
                self.explain(!lit, reasons);

                let covered =
                    (start..reasons.len()).all(|place| self.is_covered(reasons[place], depth, reasons));
                reasons.truncate(start);
                covered
            }
        }
    }
}
