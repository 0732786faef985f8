//! Mechanisms that start only at sizes beyond the reference evaluator's reach, compared on random programs
//! with the plain grounding that it does check.

use std::collections::BTreeSet;
use std::rc::Rc;

use fastrand::Rng;
use groundwork_ground::{Options, Transformations};
use groundwork_slices::Task;
use groundwork_solve::{Search, SearchOptions};

use crate::task;

const COMPARISONS: [&str; 6] = ["==", "!=", "<", "<=", ">", ">="];

fn pick<'a>(random: &mut Rng, items: &[&'a str]) -> &'a str {
    items[random.usize(..items.len())]
}

/// The number of sums in the theory, and each model as the true rows of the guessed predicate.
fn solve(text: &str, transformations: Transformations) -> (usize, BTreeSet<Vec<usize>>) {
    let guessed = crate::program(groundwork_syntax::Language::NpSpec, text).guesses[0].predicate;
    let grounding = task(text, Options { transformations, ..Options::default() }).finish().unwrap();
    let (sums, theory) = (grounding.theory.sums.len(), Rc::new(grounding.theory));
    let models = Task::new(async |meter| {
        let mut search = Search::start(theory, &SearchOptions::default(), &meter).await.unwrap();
        let mut models = BTreeSet::new();
        while search.next(&meter).await.unwrap() {
            assert!(models.insert(grounding.dictionary.true_rows(guessed, search.model()).collect()));
        }
        models
    });
    (sums, models.finish())
}

/// How many of the programs the transformations changed.
fn count_changed(
    transformations: Transformations,
    seeds: u64,
    generate: impl Fn(&mut Rng) -> String,
) -> usize {
    let changed = (0..seeds).filter(|&seed| {
        let text = generate(&mut Rng::with_seed(seed));
        let [plain, transformed] = [Transformations::NONE, transformations].map(|each| solve(&text, each));
        assert!(plain.1 == transformed.1, "{text}");
        plain.0 != transformed.0
    });
    changed.count()
}

#[test]
fn sums_over_ladders_keep_the_models() {
    let transformations = Transformations { order_encoding: true, ..Transformations::NONE };
    let changed = count_changed(transformations, 40, |random| {
        let term = |random: &mut Rng, variable| {
            pick(
                random,
                &["V", "V", "3 * V", "V ^ 2", "V / 2", "V mod 3", "abs(V - 2)", "6 / V", "K * (1 - V)"],
            )
            .replace('V', variable)
        };
        let tests = (0..random.usize(1..=2)).map(|_| {
            let [a, b, c] = ["A", "B", "C"].map(|variable| term(random, variable));
            format!(
                "{a} {} {b} {} {c} + {}",
                pick(random, &["+", "-"]),
                pick(random, &COMPARISONS[1..]),
                random.i32(..) % 5
            )
        });
        let tests = tests.collect::<Vec<_>>().join(", ");
        let (low, third) = (random.i32(-4..=1), pick(random, &["y", "x", "_"]));
        format!(
            "DATABASE k = {{2, {}}}; SPECIFICATION IntFunc({{x,y}}, f, {low}..{}).
             fail <-- f(x,A), f(y,B), f({third},C), k(K), {tests}.",
            pick(random, &["2", "-1", "name"]),
            low + 11,
        )
        .replace("{x,y}", if random.u8(..4) == 0 { "{x,y,z}" } else { "{x,y}" })
    });
    assert!(changed > 20, "{changed}");
}

#[test]
fn exclusions_in_blocks_keep_the_models() {
    let transformations = Transformations { merge_exclusions: true, ..Transformations::NONE };
    let changed = count_changed(transformations, 60, |random| {
        let block = pick(
            random,
            &["A / 2 == X / 2", "B mod 2 == Y mod 2", "(A + B) / 3 == (X + Y) / 3", "A * B == X * Y"],
        );
        let others = [
            "A != X",
            "B != Y",
            "A < X",
            "B > Y",
            "A <= X",
            "A + B < X + Y",
            "B - Y >= 0",
            "A * 3 + B != X * 3 + Y",
        ];
        let others: Vec<_> = (0..random.usize(1..=2)).map(|_| pick(random, &others)).collect();
        format!(
            "SPECIFICATION Subset({{1..3}} >< {{0..2}}, s). fail <-- s(A,B), s(X,Y), {block}, {}.",
            others.join(", ")
        )
    });
    assert!(changed > 5, "{changed}");
}

#[test]
fn a_narrowed_scan_finds_what_a_full_scan_finds() {
    let mut found = 0;
    for seed in 0..300 {
        let random = &mut Rng::with_seed(seed);
        let mut values: Vec<String> = (0..25).map(|_| random.i32(-15..=15).to_string()).collect();
        values.extend(
            ["a", "b", "5000000000", "-5000000000"]
                .map(String::from)
                .into_iter()
                .filter(|_| random.u8(..3) == 0),
        );
        let tests: Vec<_> = (0..random.usize(1..=2))
            .map(|_| {
                let left = pick(random, &["Y", "Y", "-Y", "2 * Y + 1", "X - 3 * Y", "Y - Y", "(Y + 1) * 2"]);
                let right = pick(random, &["X", "X", "X + 4", "Y + X", "7 - X", "3"]);
                (pick(random, &["", "", "NOT "]), left, pick(random, &COMPARISONS), right)
            })
            .collect();
        // Read as pairs, both values arrive at once, and a comparison of the two narrows nothing.
        let pairs = |body: &str| {
            let tests: Vec<_> =
                tests.iter().map(|(not, left, op, right)| format!("{not}{left} {op} {right}")).collect();
            let text = format!(
                "DATABASE d = {{{}}}; SPECIFICATION all(X,Y) <-- d(X), d(Y). p(X,Y) <-- {body}, {}.",
                values.join(","),
                tests.join(", ")
            );
            let program = crate::program(groundwork_syntax::Language::NpSpec, &text);
            let p = program.predicates.iter().position(|predicate| predicate.name == "p").unwrap();
            let dictionary = task(&text, Options::default()).finish().unwrap().dictionary;
            let rows = dictionary
                .tuples(p)
                .rows()
                .map(|row| row.iter().map(|value| value.bits()).collect::<Vec<_>>());
            rows.collect::<BTreeSet<_>>()
        };
        let narrowed = pairs("d(X), d(Y)");
        assert_eq!(narrowed, pairs("all(X,Y)"), "{values:?} {tests:?}");
        found += usize::from(!narrowed.is_empty());
    }
    assert!(found > 150, "{found}");
}
