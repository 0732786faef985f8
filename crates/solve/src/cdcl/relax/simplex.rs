//! The dual simplex method on a dense tableau, minimising row 0 subject to the other rows.
//!
//! There is a slot for each column, and each holds something tight: a column at one of its bounds, or a row
//! with no slack. Only the other columns have a line in the tableau; rows that are not tight cost nothing
//! until they are violated. Columns lie in a box, so every basis can be made dual feasible and each call
//! starts where the last ended. Rounding errors can only weaken the result: see `proof`.

use fastrand::Rng;

use super::inequalities::Inequalities;

const TOLERANCE: f64 = 1e-6;
/// Smaller entries are taken for rounding noise.
const NOISE: f64 = 1e-10;

#[derive(Clone, Copy)]
enum Tight {
    Column(usize),
    Row(usize),
}

#[derive(Clone, Copy)]
enum Place {
    Slot(usize),
    Line(usize),
}

/// Rows with the factors by which to add them up, each row scaled to a largest weight of 1.
pub(super) type Combination = Vec<(usize, f64)>;

pub(super) enum Verdict {
    /// The point is optimal, or already beyond the bound of row 0.
    Bounded,
    Infeasible(Combination),
    Unfinished,
}

pub(super) struct Simplex {
    /// By column.
    pub point: Vec<f64>,
    ranges: Vec<(f64, f64)>,
    places: Vec<Place>,
    /// By slot.
    slots: Vec<Tight>,
    reduced_costs: Vec<f64>,
    /// For each column that is not tight, how it changes with each slot.
    lines: Vec<(usize, Vec<f64>)>,
    pub pivots: u64,
}

impl Simplex {
    pub(super) fn new(rows: &Inequalities, rng: &mut Rng) -> Self {
        let columns = rows.vars.len();
        // Slightly different costs keep the method from stalling on ties.
        let mut reduced_costs: Vec<f64> =
            (0..columns).map(|_| 1e-7 * (1.0 + f64::from(rng.u32(..1024)) / 1024.0)).collect();
        for &(lit, weight) in rows.terms.get(0) {
            reduced_costs[lit.var().index()] +=
                if lit.is_positive() { 1.0 } else { -1.0 } * weight as f64 * rows.scales[0];
        }
        Self {
            point: vec![0.0; columns],
            ranges: vec![(0.0, 1.0); columns],
            places: (0..columns).map(Place::Slot).collect(),
            slots: (0..columns).map(Tight::Column).collect(),
            reduced_costs,
            lines: Vec::new(),
            pivots: 0,
        }
    }

    /// Fixes a column or frees it.
    pub(super) fn restrict(&mut self, column: usize, value: Option<bool>, ticks: &mut u64) {
        let (low, high) = value.map_or((0.0, 1.0), |value| (f64::from(value), f64::from(value)));
        self.ranges[column] = (low, high);
        if let Place::Slot(slot) = self.places[column] {
            let cost = self.reduced_costs[slot];
            let best = if cost < -NOISE || (cost <= NOISE && self.point[column] > 0.5) { high } else { low };
            if best != self.point[column] {
                self.move_slot(slot, best - self.point[column]);
                *ticks += self.lines.len() as u64 / 2;
            }
        }
    }

    fn move_slot(&mut self, slot: usize, distance: f64) {
        if let Tight::Column(column) = self.slots[slot] {
            self.point[column] += distance;
        }
        self.lines.iter().for_each(|(column, line)| self.point[*column] += line[slot] * distance);
    }

    /// Pivots until there is a verdict or `ticks` reaches `deadline`.
    pub(super) fn solve(&mut self, rows: &Inequalities, ticks: &mut u64, deadline: u64) -> Verdict {
        loop {
            *ticks += (rows.terms.span(0).len() + self.slots.len()) as u64 / 3;
            if rows.excess(0, &self.point) > 1e-3 {
                return Verdict::Bounded;
            }
            let Some((violated, distance)) = self.violation(rows, ticks) else { return Verdict::Bounded };
            let line = self.line_of(violated, rows, ticks);
            let Some(slot) = self.ratio_test(&line, distance.signum()) else {
                let mut combination = self.tight_rows(|slot| -distance.signum() * line[slot]);
                if let Tight::Row(row) = violated {
                    combination.push((row, 1.0));
                }
                return Verdict::Infeasible(combination);
            };
            self.pivot(violated, distance, line, slot, ticks);
            if *ticks >= deadline {
                return Verdict::Unfinished;
            }
        }
    }

    /// The combination that proves the current bound on row 0.
    pub(super) fn duals(&self) -> Combination {
        let mut combination = self.tight_rows(|slot| self.reduced_costs[slot]);
        combination.push((0, 1.0));
        combination
    }

    fn tight_rows(&self, factor: impl Fn(usize) -> f64) -> Combination {
        let row_in =
            |(slot, &tight)| if let Tight::Row(row) = tight { Some((row, factor(slot))) } else { None };
        self.slots.iter().enumerate().filter_map(row_in).collect()
    }

    /// The column most steeply out of its range, or else the most violated row; and how far it must move.
    fn violation(&self, rows: &Inequalities, ticks: &mut u64) -> Option<(Tight, f64)> {
        let (mut worst, mut largest) = (None, 0.0);
        for (column, line) in &self.lines {
            let (low, high) = self.ranges[*column];
            let distance = self.point[*column].clamp(low, high) - self.point[*column];
            if distance.abs() > TOLERANCE {
                *ticks += line.len() as u64 / 10;
                let norm = 1.0 + line.iter().map(|entry| entry * entry).sum::<f64>();
                if distance * distance > largest * norm {
                    (worst, largest) = (Some((Tight::Column(*column), distance)), distance * distance / norm);
                }
            }
        }
        if worst.is_none() {
            *ticks += (rows.terms.items().len() / 4 + rows.terms.keys() / 2) as u64;
            for row in 1..rows.terms.keys() {
                let excess = rows.excess(row, &self.point);
                if excess > largest.max(TOLERANCE) {
                    (worst, largest) = (Some((Tight::Row(row), excess)), excess);
                }
            }
        }
        worst
    }

    /// How a column, or a row's slack, changes with each slot.
    fn line_of(&self, quantity: Tight, rows: &Inequalities, ticks: &mut u64) -> Vec<f64> {
        let mut result = vec![0.0; self.slots.len()];
        let mut add = |column: usize, factor: f64| match self.places[column] {
            Place::Slot(slot) => result[slot] += factor,
            Place::Line(line) => *ticks += add_multiple(&mut result, factor, &self.lines[line].1),
        };
        match quantity {
            Tight::Column(column) => add(column, 1.0),
            Tight::Row(row) => {
                for &(lit, weight) in rows.terms.get(row) {
                    add(
                        lit.var().index(),
                        if lit.is_positive() { -1.0 } else { 1.0 } * weight as f64 * rows.scales[row],
                    );
                }
            }
        }
        result
    }

    /// The slot that moves the line's quantity in `direction` most cheaply. Of near ties, the steepest.
    fn ratio_test(&self, line: &[f64], direction: f64) -> Option<usize> {
        let (mut best, mut best_ratio) = (None, f64::INFINITY);
        for (slot, &entry) in line.iter().enumerate().filter(|(_, entry)| entry.abs() > TOLERANCE) {
            let way = match self.slots[slot] {
                Tight::Row(_) => 1.0,
                Tight::Column(column) if self.ranges[column].0 == self.ranges[column].1 => continue,
                Tight::Column(column) => 1.0 - 2.0 * self.point[column],
            };
            let slope = entry * way * direction;
            let ratio = ((self.reduced_costs[slot] * way).max(0.0) + NOISE) / slope;
            if slope > 0.0 && ratio < best_ratio {
                (best, best_ratio) = (Some(slot), ratio);
            }
        }
        best
    }

    /// Moves `violated` by `distance` through `slot`, and puts it there in exchange for what was tight.
    fn pivot(&mut self, violated: Tight, distance: f64, mut line: Vec<f64>, slot: usize, ticks: &mut u64) {
        self.pivots += 1;
        let pivot = line[slot];
        self.move_slot(slot, distance / pivot);
        if let Tight::Column(column) = violated {
            if let Place::Line(index) = self.places[column] {
                self.lines.swap_remove(index);
                if let Some(&(moved, _)) = self.lines.get(index) {
                    self.places[moved] = Place::Line(index);
                }
            }
            self.places[column] = Place::Slot(slot);
            self.point[column] = f64::from(self.point[column] > 0.5);
        }
        // From here on, `line` says how what was tight changes with each slot.
        line.iter_mut().for_each(|entry| *entry = if entry.abs() < NOISE { 0.0 } else { -*entry / pivot });
        line[slot] = 1.0 / pivot;
        *ticks += (self.lines.len() + line.len() / 4) as u64;
        for other in self.lines.iter_mut().map(|(_, other)| other) {
            let factor = std::mem::take(&mut other[slot]);
            if factor.abs() > NOISE {
                *ticks += add_multiple(other, factor, &line);
            }
        }
        let factor = std::mem::take(&mut self.reduced_costs[slot]);
        add_multiple(&mut self.reduced_costs, factor, &line);
        if let Tight::Column(column) = std::mem::replace(&mut self.slots[slot], violated) {
            self.places[column] = Place::Line(self.lines.len());
            self.lines.push((column, line));
        }
    }
}

/// Returns the ticks that it took.
#[inline]
fn add_multiple(sum: &mut [f64], factor: f64, line: &[f64]) -> u64 {
    sum.iter_mut().zip(line).for_each(|(sum, entry)| *sum += factor * entry);
    1 + line.len() as u64 / 20
}
