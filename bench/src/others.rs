//! Well-known problems that are not in the papers, and other ways to state some that are.

use fastrand::Rng;

use crate::case::{Case, Rows, random_edges, shuffled};
use crate::papers::job_shop;

pub(crate) fn cases(seed: u64) -> Vec<Case> {
    let rng = &mut Rng::with_seed(seed);
    let langford = |n: i64| {
        Case::new(format!("langford-{n}"), "langford.nps", &[("n", n)]).expecting(u64::from(n % 4 % 3 == 0))
    };
    let clique = Case::new("clique-120", "clique.nps", &[("n", 120)])
        .with("node", (1..=120).map(|node| vec![node]).collect());
    let mut cycle = Case::new("knight-20", "hamilton-subset.nps", &[("n", 400)]).expecting(1);
    cycle.peer_program = "hamilton.lp".into();
    let mut shop = job_shop("psplus-10x5", include_str!("../instances/large.jsp"), 683, rng).expecting(1);
    shop.program = "jobshop.psp";
    vec![
        latin_square(30, rng),
        langford(10),
        langford(24),
        three_sat(230, 980, rng),
        three_sat(600, 2340, rng),
        Case::new("ramsey-4-4-17", "ramsey.psp", &[("n", 17)]).expecting(1),
        packing("bins.nps", 30, 10, rng),
        packing("knapsack.nps", 36, 2, rng),
        salesman(13, rng),
        clique.with("edge", random_edges(120, 3500, rng)),
        cycle.with("edge", knight_moves(20)),
        shop,
    ]
}

fn knight_moves(side: i64) -> Rows {
    let pairs = (0..side * side).flat_map(|from| (0..side * side).map(move |to| (from, to)));
    let moves = pairs.filter(|(from, to)| ((from / side - to / side) * (from % side - to % side)).abs() == 2);
    moves.map(|(from, to)| vec![from + 1, to + 1]).collect()
}

/// A shuffled cyclic square, with 45 cells in a hundred erased.
fn latin_square(n: i64, rng: &mut Rng) -> Case {
    let [rows, columns, values] = [(); 3].map(|()| shuffled(n, rng));
    let size = n as usize;
    let cells = (0..size * size).map(|cell| (cell / size, cell % size)).filter(|_| rng.u8(..100) >= 45);
    let given =
        cells.map(|(row, column)| vec![rows[row], columns[column], values[(row + column) % size]]).collect();
    Case::new(format!("latin-{n}"), "latin.psp", &[("n", n)]).with("given", given).expecting(1)
}

fn three_sat(n: i64, clauses: usize, rng: &mut Rng) -> Case {
    let mut clause = || shuffled(n, rng)[..3].iter().flat_map(|&var| [var, rng.i64(0..2)]).collect();
    Case::new(format!("3-sat-{n}-{clauses}"), "sat.nps", &[("n", n)])
        .with("forbidden", (0..clauses).map(|_| clause()).collect())
}

/// Items with weights and values, and a capacity just over a `k`th of their weight.
fn packing(program: &'static str, n: i64, k: i64, rng: &mut Rng) -> Case {
    let items: Rows = (1..=n).map(|item| vec![item, rng.i64(20..100), rng.i64(20..100)]).collect();
    let capacity = items.iter().map(|item| item[1]).sum::<i64>() / k + 4;
    let name = format!("{}-{n}", program.trim_end_matches(".nps"));
    Case::new(name, program, &[("n", n), ("k", k), ("capacity", capacity)]).with("item", items)
}

fn salesman(n: i64, rng: &mut Rng) -> Case {
    let towns: Vec<_> = (1..=n).map(|town| (town, rng.i64(0..100), rng.i64(0..100))).collect();
    let pairs =
        towns.iter().flat_map(|from| towns.iter().filter(move |&to| to != from).map(move |to| (from, to)));
    let lengths: Rows =
        pairs.map(|(a, b)| vec![a.0, b.0, ((a.1 - b.1).pow(2) + (a.2 - b.2).pow(2)).isqrt()]).collect();
    let edges = lengths.iter().map(|road| road[..2].to_vec()).collect();
    Case::new(format!("salesman-{n}"), "salesman.psp", &[("n", n)])
        .with("edge", edges)
        .with("length", lengths)
        .expecting(1)
}
