//! The paper's greedy programs against the algorithms as textbooks give them.

use std::collections::BTreeMap;

use fastrand::Rng;
use groundwork_protocol::{Goal, Language, Settings, Value};

use crate::product::solve;

const PRIM: &str = "st(0,1,0).
    st(X,Y,C) <- st(_,X,_), g(X,Y,C), Y != 1, choice((Y),(X)), choice-least((Y),(C)).";
const DIJKSTRA: &str = "dj(1,0).
    dj(Y,C) <- dj(X,C1), g(X,Y,C2), Y != 1, C = C1 + C2, choice-least((Y),(C)).";
const SORT: &str = "succ(1000,1000).
    succ(X,Y) <- succ(_,X), d(Y), choice-most((X),(Y)), choice((Y),(X)).";

type Edge = [i64; 3];

/// The tuples of the one shown predicate, in the model that this seed picks.
fn run(rules: &str, name: &str, facts: &[impl AsRef<[i64]>], seed: u64) -> Vec<Vec<i64>> {
    let fact = |tuple: &[i64]| {
        format!("{name}({}).", tuple.iter().map(i64::to_string).collect::<Vec<_>>().join(","))
    };
    let facts: String = facts.iter().map(|tuple| fact(tuple.as_ref())).collect();
    let settings = Settings { seed, ..Settings::default() };
    let (models, outcome) =
        solve(&format!("#data {name}. {facts} {rules}"), Language::ChoiceDatalog, &settings, Goal::One);
    let number = |value: &Value| if let Value::Integer(number) = value { *number } else { panic!("{value}") };
    let model = models.first().unwrap_or_else(|| panic!("{outcome:?}"));
    model.relations[0].rows().map(|row| row.iter().map(number).collect()).collect()
}

/// With loops, parallel edges, ties and parts out of reach. The first is large enough for the queue to be
/// purged and the index to be clustered.
fn graph(seed: u64, least_weight: i64) -> Vec<Edge> {
    let mut random = Rng::with_seed(seed);
    let (nodes, heaviest) = if seed == 0 { (100, 10_000) } else { (random.i64(1..40), random.i64(1..100)) };
    let edges = 0..if seed == 0 { 45_000 } else { random.i64(0..4 * nodes) };
    edges
        .map(|_| [random.i64(1..=nodes), random.i64(1..=nodes), random.i64(least_weight..=heaviest)])
        .collect()
}

/// Grows from node 1, always to the node with the least label. Prim and Dijkstra differ only in the label.
fn grow(edges: &[Edge], label: fn(i64, i64) -> i64) -> BTreeMap<i64, i64> {
    let mut settled = BTreeMap::from([(1, 0)]);
    loop {
        let leaving =
            edges.iter().filter(|[from, to, _]| settled.contains_key(from) && !settled.contains_key(to));
        let Some((least, node)) =
            leaving.map(|[from, to, weight]| (label(settled[from], *weight), *to)).min()
        else {
            return settled;
        };
        settled.insert(node, least);
    }
}

#[test]
fn prim_finds_a_minimum_spanning_tree() {
    for seed in 0..100 {
        let edges: Vec<Edge> =
            graph(seed, -3).into_iter().flat_map(|[a, b, w]| [[a, b, w], [b, a, w]]).collect();
        let expected = grow(&edges, |_, weight| weight);
        let tree: Vec<Edge> =
            run(PRIM, "g", &edges, seed)[1..].iter().map(|row| [row[0], row[1], row[2]]).collect();
        assert!(tree.iter().all(|edge| edges.contains(edge)), "seed {seed}");
        assert_eq!(tree.len() + 1, expected.len(), "seed {seed}");
        assert!(grow(&tree, |_, weight| weight).keys().eq(expected.keys()), "seed {seed}");
        assert_eq!(
            tree.iter().map(|[.., weight]| weight).sum::<i64>(),
            expected.values().sum(),
            "seed {seed}"
        );
    }
}

#[test]
fn dijkstra_finds_the_distances() {
    for seed in 0..100 {
        let edges = graph(seed, 0);
        let expected: Vec<_> =
            grow(&edges, |distance, weight| distance + weight).into_iter().map(|(n, d)| vec![n, d]).collect();
        assert_eq!(run(DIJKSTRA, "g", &edges, seed), expected, "seed {seed}");
    }
}

#[test]
fn sorting_chains_the_values_downwards() {
    for seed in 0..100 {
        let mut random = Rng::with_seed(seed);
        let mut values: Vec<[i64; 1]> = (0..random.usize(..60)).map(|_| [random.i64(-50..50)]).collect();
        let chain = run(SORT, "d", &values, seed);
        values.sort_unstable();
        values.dedup();
        values.extend([[1000], [1000]]);
        let expected: Vec<_> = values.windows(2).map(|pair| vec![pair[1][0], pair[0][0]]).collect();
        assert_eq!(chain, expected, "seed {seed}");
    }
}
