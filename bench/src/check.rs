//! Checks a model against the definition of its problem, with none of Groundwork's code.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeBounds;

use anyhow::{Context, Result, bail, ensure};

use crate::case::{Case, Model, Rows};

/// Returns the model's cost, if the problem has one.
pub(crate) fn check(case: &Case, model: &Model) -> Result<Option<i64>> {
    let (predicate, rows) = model.first_key_value().context("the model shows nothing")?;
    let constant = |name| case.constant(name);
    let edges = || case.relation("edge").iter().map(|edge| (edge[0], edge[1]));
    let set: BTreeSet<i64> = rows.iter().map(|row| row[0]).collect();
    let mut cost = None;
    let valid = match predicate.as_str() {
        "colour" => {
            let colour = function(rows, constant("n"), 0..constant("k"))?;
            edges().all(|(a, b)| colour[&a] != colour[&b])
        }
        "q" => {
            let column = function(rows, constant("n"), 1..=constant("n"))?;
            [-1, 0, 1].iter().all(|slope| distinct(column.iter().map(|(row, column)| column + slope * row)))
        }
        "path" | "hc" => {
            let step = function(rows, constant("n"), 1..=constant("n"))?;
            let mut tour: Vec<i64> =
                std::iter::successors(Some(1), |node| Some(step[node])).take(step.len()).collect();
            if predicate == "path" {
                tour = step.keys().copied().collect();
                tour.sort_by_key(|node| step[node]);
            }
            if case.program == "salesman.psp" {
                cost = Some(
                    case.relation("length")
                        .iter()
                        .filter(|road| step[&road[0]] == road[1])
                        .map(|road| road[2])
                        .sum(),
                );
            }
            let arcs = BTreeSet::from_iter(edges());
            let closed = tour.iter().zip(tour.iter().cycle().skip(1)).all(|(&a, &b)| arcs.contains(&(a, b)));
            distinct(step.values()) && distinct(&tour) && closed
        }
        "start" => is_schedule(case, &function(rows, constant("tasks"), 0..)?),
        "cover" => {
            set.len() as i64 <= constant("k") && edges().all(|(a, b)| set.contains(&a) || set.contains(&b))
        }
        "in" => {
            let bin = function(rows, constant("n"), 1..=constant("k"))?;
            bin.iter().all(|(x, a)| bin.iter().all(|(y, b)| a != b || bin.get(&(x + y)) != Some(a)))
        }
        "loop" => set == nodes_on_cycles(edges()),
        "cell" => {
            let (n, cells) = (constant("n"), BTreeSet::from_iter(rows));
            let filled =
                rows.len() as i64 == n * n && rows.iter().flatten().all(|index| (1..=n).contains(index));
            let latin = [(0, 1), (0, 2), (1, 2)]
                .iter()
                .all(|&(a, b)| distinct(rows.iter().map(|row| (row[a], row[b]))));
            filled && latin && case.relation("given").iter().all(|given| cells.contains(given))
        }
        "place" => {
            let n = constant("n");
            let place = function(rows, 2 * n, 1..=2 * n)?;
            distinct(place.values()) && (1..=n).all(|x| place[&(x + n)] == place[&x] + x + 1)
        }
        "value" => {
            let value = function(rows, constant("n"), 0..2)?;
            case.relation("forbidden")
                .iter()
                .all(|clause| clause.chunks(2).any(|pair| value[&pair[0]] != pair[1]))
        }
        "red" => (0u32..1 << constant("n")).filter(|nodes| nodes.count_ones() == 4).all(|nodes| {
            rows.iter().filter(|edge| edge.iter().all(|node| nodes >> (node - 1) & 1 == 1)).count() % 6 != 0
        }),
        "bin" => {
            let bin = function(rows, constant("n"), 0..constant("k"))?;
            (0..constant("k"))
                .all(|number| total(case, 1, |item| bin[&item] == number) <= constant("capacity"))
        }
        "take" => {
            cost = Some(total(case, 2, |item| !set.contains(&item)));
            total(case, 1, |item| set.contains(&item)) <= constant("capacity")
        }
        "member" => {
            cost = Some(constant("n") - set.len() as i64);
            2 * edges().filter(|(a, b)| set.contains(a) && set.contains(b)).count() + set.len()
                == set.len().pow(2)
        }
        _ => bail!("there is no check for a model of {predicate}"),
    };
    ensure!(valid, "the model is not a solution");
    Ok(cost)
}

fn function(rows: &Rows, size: i64, values: impl RangeBounds<i64>) -> Result<BTreeMap<i64, i64>> {
    let map: BTreeMap<i64, i64> = rows.iter().map(|row| (row[0], row[1])).collect();
    ensure!(
        rows.len() == map.len() && map.keys().copied().eq(1..=size),
        "the model is not a function on 1..{size}"
    );
    ensure!(map.values().all(|value| values.contains(value)), "a value is out of range");
    Ok(map)
}

fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> bool {
    let mut seen = BTreeSet::new();
    items.into_iter().all(|item| seen.insert(item))
}

/// The sum of a column over some of the items.
fn total(case: &Case, column: usize, is_counted: impl Fn(i64) -> bool) -> i64 {
    case.relation("item").iter().filter(|item| is_counted(item[0])).map(|item| item[column]).sum()
}

fn is_schedule(case: &Case, start: &BTreeMap<i64, i64>) -> bool {
    let tasks = case.relation("task");
    tasks.iter().all(|a| {
        let end = start[&a[0]] + a[4];
        let next_in_job = |b: &[i64]| (b[1], b[2]) == (a[1], a[2] + 1);
        let later_on_machine = |b: &[i64]| b[0] != a[0] && b[3] == a[3] && start[&a[0]] <= start[&b[0]];
        let mut followers = tasks.iter().filter(|b| next_in_job(b) || later_on_machine(b));
        end <= case.constant("deadline") && followers.all(|b| end <= start[&b[0]])
    })
}

fn nodes_on_cycles(arcs: impl Iterator<Item = (i64, i64)>) -> BTreeSet<i64> {
    let mut after = BTreeMap::<i64, Vec<i64>>::new();
    arcs.for_each(|(from, to)| after.entry(from).or_default().push(to));
    let returns = |&node: &i64| {
        let (mut seen, mut frontier) = (BTreeSet::new(), vec![node]);
        while let Some(from) = frontier.pop().filter(|_| !seen.contains(&node)) {
            frontier.extend(after.get(&from).into_iter().flatten().filter(|&&to| seen.insert(to)));
        }
        seen.contains(&node)
    };
    after.keys().copied().filter(returns).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rows<const N: usize>(rows: &[[i64; N]]) -> Rows {
        rows.iter().map(Vec::from).collect()
    }

    fn accepts(case: &Case, predicate: &str, rows: Rows) -> bool {
        check(case, &Model::from([(predicate.into(), rows)])).is_ok()
    }

    #[test]
    fn solutions_pass_and_near_misses_do_not() {
        let edges = rows(&[[1, 2], [2, 1], [2, 3], [3, 4], [4, 3], [4, 1]]);
        let case = Case::new("", "", &[("n", 4), ("k", 2), ("tasks", 2), ("deadline", 5)])
            .with("edge", edges)
            .with("task", rows(&[[1, 1, 1, 0, 2], [2, 2, 1, 0, 3]]));
        for (predicate, right, wrong) in [
            ("q", &[2, 4, 1, 3][..], &[2, 4, 3, 1][..]),
            ("colour", &[0, 1, 0, 1], &[0, 1, 1, 0]),
            ("hc", &[2, 3, 4, 1], &[2, 1, 4, 3]),
            ("path", &[2, 3, 4, 1], &[1, 3, 2, 4]),
            ("in", &[1, 2, 2, 1], &[1, 2, 1, 1]),
            ("start", &[3, 0], &[2, 0]),
        ] {
            let accepted = [right, wrong].map(|values| {
                accepts(&case, predicate, (1..).zip(values).map(|(key, &value)| vec![key, value]).collect())
            });
            assert_eq!(accepted, [true, false], "{predicate}");
        }
        assert!(accepts(&case, "cover", rows(&[[1], [3]])) && !accepts(&case, "cover", rows(&[[1], [2]])));
        assert!(
            accepts(&case, "loop", rows(&[[1], [2], [3], [4]])) && !accepts(&case, "loop", rows(&[[1], [2]]))
        );
    }
}
