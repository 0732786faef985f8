//! Theories with the structure that the techniques look for, too large for brute force.

use fastrand::Rng;

use crate::{Lit, Objective, Origin, Sum, Theory};

#[derive(Default)]
struct Builder(Theory);

impl Builder {
    fn atoms(&mut self, count: usize) -> Vec<Lit> {
        let vars: Vec<_> = (0..count).map(|_| self.0.new_variable()).collect();
        self.0.shown.extend(&vars);
        vars.into_iter().map(|var| var.positive()).collect()
    }

    fn clause(&mut self, lits: &[Lit]) {
        self.0.add_clause(lits, Origin(0));
    }

    fn sum(&mut self, guard: Option<Lit>, lits: &[Lit], weights: &[i64], lower: i64, upper: i64) {
        let (lits, weights) = (lits.to_vec(), weights.to_vec());
        self.0.sums.push(Sum { guard, lits, weights, lower, upper, origin: Origin(0) });
    }

    /// Each row has exactly one true atom.
    fn function(&mut self, rows: usize, columns: usize) -> Vec<Vec<Lit>> {
        let grid: Vec<_> = (0..rows).map(|_| self.atoms(columns)).collect();
        grid.iter().for_each(|row| self.sum(None, row, &[], 1, 1));
        grid
    }

    /// No column has two true atoms either.
    fn injection(&mut self, rows: usize, columns: usize) -> Vec<Vec<Lit>> {
        let grid = self.function(rows, columns);
        for column in 0..columns {
            let lits: Vec<_> = grid.iter().map(|row| row[column]).collect();
            self.sum(None, &lits, &[], i64::from(rows == columns), 1);
        }
        grid
    }

    fn minimise(mut self, lits: &[Lit], heaviest: i64, rng: &mut Rng) -> Theory {
        self.0.objective = Some(Objective {
            terms: lits.iter().map(|&lit| (lit, rng.i64(1..=heaviest))).collect(),
            offset: 0,
        });
        self.0
    }
}

fn some<T: Clone>(items: &[T], count: usize, rng: &mut Rng) -> Vec<T> {
    let mut chosen = items.to_vec();
    rng.shuffle(&mut chosen);
    chosen.truncate(count);
    chosen
}

fn signed(atoms: &[Lit], count: usize, rng: &mut Rng) -> Vec<Lit> {
    some(atoms, count, rng).into_iter().map(|lit| if rng.bool() { lit } else { !lit }).collect()
}

pub(super) fn free(atoms: usize) -> Theory {
    let mut builder = Builder::default();
    builder.atoms(atoms);
    builder.0
}

pub(super) fn pigeons(holes: usize) -> Theory {
    let mut builder = Builder::default();
    builder.injection(holes + 1, holes);
    builder.0
}

/// About as many guests as chairs. Each needs one of some chairs, or has a way out; some atoms are nobody's.
pub(super) fn seating(rng: &mut Rng) -> Theory {
    let mut builder = Builder::default();
    let chairs = rng.usize(2..5);
    let grid: Vec<_> = (0..chairs + 1).map(|_| builder.atoms(chairs)).collect();
    let ways_out = builder.atoms(2);
    for guest in &grid[..chairs + [0, 0, 0, 1][rng.usize(..4)]] {
        let way_out = signed(&ways_out, usize::from(rng.u8(..6) == 0), rng);
        builder.clause(&[some(guest, rng.usize(2..=chairs), rng), way_out].concat());
    }
    for chair in 0..chairs {
        let sitters: Vec<_> = grid.iter().map(|guest| guest[chair]).collect();
        builder.sum(None, &some(&sitters, chairs + usize::from(rng.u8(..8) > 0), rng), &[], 0, 1);
    }
    for _ in 0..rng.u8(..3) {
        builder.clause(&signed(&grid.concat(), rng.usize(1..4), rng));
    }
    builder.0
}

pub(super) fn queens(size: usize) -> Theory {
    let mut builder = Builder::default();
    let mut diagonals = vec![Vec::new(); 4 * size];
    for (row, squares) in builder.injection(size, size).iter().enumerate() {
        for (column, &square) in squares.iter().enumerate() {
            diagonals[row + column].push(square);
            diagonals[3 * size + row - column].push(square);
        }
    }
    diagonals.iter().for_each(|diagonal| builder.sum(None, diagonal, &[], 0, 1));
    builder.0
}

/// The cheapest cycle through all the towns.
pub(super) fn tour(towns: usize, rng: &mut Rng) -> Theory {
    let mut builder = Builder::default();
    let next = builder.injection(towns, towns);
    let visited: Vec<_> = (0..towns).map(|_| builder.0.new_variable()).collect();
    builder.0.add_rule(visited[0], &[], Origin(0));
    for (roads, from) in next.iter().zip(&visited) {
        builder.clause(&[from.positive()]);
        for (&road, &to) in roads.iter().zip(&visited) {
            builder.0.add_rule(to, &[from.positive(), road], Origin(0));
        }
    }
    let places: Vec<_> = (0..towns).map(|_| (rng.i64(0..100), rng.i64(0..100))).collect();
    let lengths =
        places.iter().flat_map(|a| places.iter().map(move |b| 1 + (a.0 - b.0).abs() + (a.1 - b.1).abs()));
    builder.0.objective =
        Some(Objective { terms: next.concat().into_iter().zip(lengths).collect(), offset: 0 });
    builder.0
}

pub(super) fn cover(nodes: usize, rng: &mut Rng) -> Theory {
    let mut builder = Builder::default();
    let atoms = builder.atoms(nodes);
    for _ in 0..3 * nodes {
        builder.clause(&some(&atoms, [2, 2, 2, 3][rng.usize(..4)], rng));
    }
    builder.minimise(&atoms, [1, 20][rng.usize(..2)], rng)
}

pub(super) fn random_clauses(atoms: usize, lengths: &[usize], rng: &mut Rng) -> Theory {
    let mut builder = Builder::default();
    let atoms = builder.atoms(atoms);
    for &length in lengths.iter().cycle().take(atoms.len() * 44 / 10) {
        builder.clause(&signed(&atoms, length, rng));
    }
    builder.minimise(&atoms, 9, rng)
}

fn colouring(nodes: usize, rng: &mut Rng) -> Theory {
    let mut builder = Builder::default();
    let colours = builder.function(nodes, 3);
    for _ in 0..2 * nodes {
        let ends = some(&colours, 2, rng);
        ends[0].iter().zip(&ends[1]).for_each(|(&one, &other)| builder.clause(&[!one, !other]));
    }
    builder.minimise(&colours.concat(), 9, rng)
}

fn knapsacks(items: usize, rng: &mut Rng) -> Theory {
    let mut builder = Builder::default();
    let atoms = builder.atoms(items);
    let heaviest = [2, 30, 1 << 56][rng.usize(..3)];
    for _ in 0..items / 3 {
        let mut lits = signed(&atoms, items * 2 / 3, rng);
        let guard = lits.pop_if(|_| rng.u8(..3) == 0);
        let weights: Vec<_> = lits.iter().map(|_| rng.i64(1..=heaviest)).collect();
        let tenth = weights.iter().sum::<i64>() / 10;
        builder.sum(guard, &lits, &weights, tenth * rng.i64(3..5), tenth * rng.i64(5..7) + 1);
    }
    builder.minimise(&atoms, heaviest, rng)
}

/// Rules with tangled cycles and several recursive atoms in a body, and clauses over their heads.
fn closure(size: usize, rng: &mut Rng) -> Theory {
    let mut builder = Builder::default();
    let (guessed, defined) = (builder.atoms(size), builder.atoms(size));
    for head in defined.iter().cycle().take(3 * size) {
        let body = [signed(&guessed, rng.usize(1..3), rng), some(&defined, rng.usize(..6).div_ceil(4), rng)];
        builder.0.add_rule(head.var(), &body.concat(), Origin(0));
    }
    for _ in 0..size {
        builder.clause(&[signed(&guessed, 1, rng), signed(&defined, 2, rng)].concat());
    }
    builder.clause(&some(&defined, 2, rng));
    builder.minimise(&[guessed, defined.iter().map(|&lit| !lit).collect()].concat(), 9, rng)
}

/// Small enough to enumerate. It has an objective, and may hide some atoms.
pub(super) fn any(rng: &mut Rng) -> Theory {
    let mut theory = match rng.u8(..6) {
        0 => tour(rng.usize(4..7), rng),
        1 => cover(rng.usize(10..17), rng),
        2 => random_clauses(rng.usize(20..45), &[3], rng),
        3 => colouring(rng.usize(8..14), rng),
        4 => knapsacks(rng.usize(9..15), rng),
        _ => closure(rng.usize(6..11), rng),
    };
    if rng.u8(..3) == 0 {
        // Equivalences, among variables that the objective does not hold in place.
        theory.objective.iter_mut().for_each(|objective| objective.terms.truncate(4));
        let atoms: Vec<_> = theory.shown.iter().map(|var| var.positive()).collect();
        for _ in 0..4 {
            let pair = signed(&atoms, 2, rng);
            theory.add_clause(&pair, Origin(0));
            theory.add_clause(&[!pair[0], !pair[1]], Origin(0));
        }
    }
    if rng.bool() {
        theory.shown.retain(|_| rng.u8(..3) == 0);
    }
    theory
}
