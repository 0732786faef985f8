//! The inequalities of the linear relaxation. Each holds in every model, exactly, in integers.

use groundwork_graph::Groups;

use crate::cdcl::linear::Term;
use crate::cdcl::solver::Constraints;
use crate::cdcl::trail::Trail;
use crate::{Lit, Var};

/// The tableau is dense, with at most a line for each column or row. This many columns allow any number of
/// rows; with something to minimise and few rows, there may be more.
const SQUARE: usize = 2600;
const WIDE: usize = 12_000;

/// Rows of the form "the true terms weigh at most the bound", over columns: the variables that were open at
/// level 0, renumbered.
#[derive(Default)]
pub(super) struct Inequalities {
    /// The variable of each column.
    pub vars: Vec<Var>,
    /// By variable.
    columns: Vec<Option<u32>>,
    pub terms: Groups<Term>,
    pub bounds: Vec<i64>,
    /// One over each row's largest weight.
    pub scales: Vec<f64>,
}

impl Inequalities {
    /// Row 0 is `goal`, or says nothing. Columns are made for the variables of sums only; a clause over
    /// others would add size and little strength. `None` if the tableau could grow too large.
    pub(super) fn new(db: &Constraints, goal: Option<u32>, trail: &Trail, ticks: &mut u64) -> Option<Self> {
        let mut rows = Self { columns: vec![None; trail.variables()], ..Self::default() };
        let summed = db.linears.terms.items().iter().map(|term| &term.0).chain(db.at_most_ones.items());
        for &lit in summed.filter(|&&lit| !trail.is_fixed(lit)) {
            rows.columns[lit.var().index()].get_or_insert_with(|| {
                rows.vars.push(lit.var());
                rows.vars.len() as u32 - 1
            });
        }
        if rows.vars.is_empty() || rows.vars.len() > if goal.is_some() { WIDE } else { SQUARE } {
            return None;
        }
        let (goal_terms, goal_bound) =
            goal.map_or((&[][..], 0), |goal| (db.linears.terms.get(goal as usize), db.linears.bound(goal)));
        rows.push(goal_terms.iter().copied(), goal_bound, trail);
        for (terms, linear) in db.linears.terms.iter().zip(0..).filter(|&(_, linear)| Some(linear) != goal) {
            rows.push(terms.iter().copied(), db.linears.bound(linear), trail);
        }
        for members in db.at_most_ones.iter() {
            rows.push(members.iter().map(|&lit| (lit, 1)), 1, trail);
        }
        for clause in db.loaded_clauses() {
            rows.push_clause(db.arena.lits(clause), trail);
        }
        let columns = rows.vars.len();
        if columns <= SQUARE {
            rows.cover_binary_clauses(db, trail, ticks);
        }
        *ticks += db.size();
        (columns * columns.min(rows.terms.keys()) <= SQUARE * SQUARE).then_some(rows)
    }

    /// The same literal over columns.
    #[inline]
    pub(super) fn column_lit(&self, lit: Lit) -> Option<Lit> {
        self.columns[lit.var().index()].map(|column| Var(column).with_sign(lit.is_positive()))
    }

    /// Every literal is fixed or has a column.
    fn push(&mut self, terms: impl Iterator<Item = Term>, mut bound: i64, trail: &Trail) {
        let mut open = Vec::new();
        for (lit, weight) in terms {
            match self.column_lit(lit) {
                Some(column) => open.push((column, weight)),
                None => bound -= weight * i64::from(trail.is_true(lit)),
            }
        }
        self.scales.push(1.0 / open.iter().map(|term| term.1).max().unwrap_or(1) as f64);
        self.terms.push(open);
        self.bounds.push(bound);
    }

    /// Adds a clause in which no variable occurs twice, if it is not satisfied and can be said over columns.
    pub(super) fn push_clause(&mut self, clause: &[Lit], trail: &Trail) {
        if clause.iter().all(|&lit| {
            if trail.is_fixed(lit) { trail.is_false(lit) } else { self.column_lit(lit).is_some() }
        }) {
            self.push(clause.iter().map(|&lit| (!lit, 1)), clause.len() as i64 - 1, trail);
        }
    }

    /// Covers the binary clauses with cliques of literals that exclude one another. A clique says much more
    /// than its pairs, which are all content with one half everywhere.
    fn cover_binary_clauses(&mut self, db: &Constraints, trail: &Trail, ticks: &mut u64) {
        let lits: Vec<Lit> = self.vars.iter().flat_map(|var| [var.positive(), !var.positive()]).collect();
        let mut excludes = BitMatrix::new(lits.len());
        let neighbours = |lit: Lit| {
            db.implications
                .get(lit.index())
                .iter()
                .filter_map(|&implied| Some(self.column_lit(!implied)?.index()))
        };
        for (node, &lit) in lits.iter().enumerate() {
            neighbours(lit).for_each(|other| excludes.set(node, other));
        }
        let mut covered = BitMatrix::new(lits.len());
        let mut cliques = Groups::default();
        let (mut clique, mut candidates) = (Vec::new(), Vec::new());
        for (node, &lit) in lits.iter().enumerate() {
            for other in neighbours(lit) {
                if covered.get(node, other) {
                    continue;
                }
                clique.splice(.., [node]);
                candidates.splice(.., neighbours(lit));
                let mut next = Some(other);
                while let Some(member) = next {
                    *ticks += 1 + candidates.len() as u64;
                    clique.push(member);
                    candidates.retain(|&candidate| excludes.get(member, candidate));
                    next = candidates.iter().copied().min_by_key(|&candidate| {
                        u8::from(covered.get(node, candidate)) + u8::from(covered.get(member, candidate))
                    });
                }
                clique.iter().for_each(|&a| clique.iter().for_each(|&b| covered.set(a, b)));
                cliques.push(clique.iter().map(|&member| (lits[member], 1)));
            }
        }
        cliques.iter().for_each(|clique| self.push(clique.iter().copied(), 1, trail));
    }

    /// By how much a point exceeds a row's bound, in units of the row's largest weight.
    #[inline]
    pub(super) fn excess(&self, row: usize, point: &[f64]) -> f64 {
        let total: f64 =
            self.terms.get(row).iter().map(|&(lit, weight)| weight as f64 * truth(lit, point)).sum();
        (total - self.bounds[row] as f64) * self.scales[row]
    }
}

/// How true a literal over columns is at a point.
#[inline]
pub(super) fn truth(lit: Lit, point: &[f64]) -> f64 {
    let value = point[lit.var().index()];
    if lit.is_positive() { value } else { 1.0 - value }
}

struct BitMatrix {
    width: usize,
    words: Vec<u32>,
}

impl BitMatrix {
    fn new(size: usize) -> Self {
        Self { width: size.div_ceil(32), words: vec![0; size * size.div_ceil(32)] }
    }

    fn set(&mut self, row: usize, column: usize) {
        self.words[row * self.width + column / 32] |= 1 << (column % 32);
    }

    fn get(&self, row: usize, column: usize) -> bool {
        self.words[row * self.width + column / 32] >> (column % 32) & 1 == 1
    }
}
