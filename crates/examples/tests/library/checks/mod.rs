//! What it means to solve each problem, written without the solver. Each check panics on a wrong model.

mod greedy;

use std::collections::{BTreeMap, BTreeSet};

pub(crate) use greedy::*;

use crate::solved::{World, symbol};

fn all_different<T: Ord>(items: impl IntoIterator<Item = T>) -> bool {
    let mut seen = BTreeSet::new();
    items.into_iter().all(|item| seen.insert(item))
}

/// Pairs as a function, which must be defined on `count` values.
fn function(pairs: Vec<[i64; 2]>, count: usize) -> BTreeMap<i64, i64> {
    let map: BTreeMap<i64, i64> = pairs.iter().map(|&[key, value]| (key, value)).collect();
    assert_eq!((map.len(), pairs.len()), (count, count));
    map
}

fn nodes(world: &World) -> BTreeSet<i64> {
    world.get::<2>("edge").concat().into_iter().collect()
}

pub(crate) fn queens<const N: usize>(world: &World) {
    let queens = world.get::<2>("q");
    assert_eq!(queens.len(), N);
    for (down, across) in [(1, 0), (0, 1), (1, 1), (1, -1)] {
        assert!(all_different(queens.iter().map(|[row, column]| row * down + column * across)));
    }
}

pub(crate) fn colouring(world: &World) {
    let colour = function(world.get("colour"), nodes(world).len());
    assert!(world.get("edge").iter().all(|[from, to]| colour[from] != colour[to]));
}

pub(crate) fn pigeons(pairs: Vec<[i64; 2]>, count: usize) {
    assert!(all_different(function(pairs, count).into_values()));
}

/// `places` has pairs of a node and its position.
pub(crate) fn walk(world: &World, mut places: Vec<[i64; 2]>, closed: bool, directed: bool) {
    places.sort_by_key(|&[_, place]| place);
    let mut walk: Vec<i64> = places.iter().map(|&[node, _]| node).collect();
    assert!(walk.len() == nodes(world).len() && all_different(&walk));
    walk.extend(closed.then_some(walk[0]));
    let edges = world.get("edge");
    assert!(
        walk.windows(2)
            .all(|step| edges.contains(&[step[0], step[1]])
                || !directed && edges.contains(&[step[1], step[0]]))
    );
}

pub(crate) fn cycle(links: Vec<[i64; 2]>, edges: &[[i64; 2]]) {
    assert!(links.iter().all(|link| edges.contains(link)));
    let count = edges.concat().iter().collect::<BTreeSet<_>>().len();
    let (start, next) = (links[0][0], function(links, count));
    let tour: Vec<i64> =
        std::iter::successors(Some(start), |node| Some(next[node])).take(count + 1).collect();
    assert!(all_different(&tour[..count]) && tour[count] == start);
}

pub(crate) fn salesman(world: &World) {
    cycle(world.get("drive"), &world.get("road").iter().map(|&[from, to, _]| [from, to]).collect::<Vec<_>>());
}

pub(crate) fn cover(world: &World, chosen: Vec<i64>) {
    assert!(chosen.len() <= 10);
    assert!(world.get("edge").iter().all(|[from, to]| chosen.contains(from) || chosen.contains(to)));
}

pub(crate) fn domination(world: &World) {
    let masts = world.get::<1>("mast").concat();
    let near = world.get::<2>("edge").into_iter().filter(|edge| edge.iter().any(|end| masts.contains(end)));
    assert_eq!(near.flatten().collect::<BTreeSet<_>>(), nodes(world));
}

pub(crate) fn closure(world: &World) {
    let mut pairs: BTreeSet<[i64; 2]> = world.get("edge").into_iter().collect();
    for via in nodes(world) {
        let known = pairs.clone();
        for [from, _] in known.iter().filter(|pair| pair[1] == via) {
            pairs.extend(known.iter().filter(|pair| pair[0] == via).map(|&[_, to]| [*from, to]));
        }
    }
    assert_eq!(world.get("reaches"), Vec::from_iter(pairs));
}

pub(crate) fn diophantine(world: &World) {
    let value = function(world.get("value"), 2);
    assert_eq!(3 * value[&symbol("x")].pow(2) + 47 * value[&symbol("y")], 5000);
}

pub(crate) fn formula(world: &World) {
    let set = world.get::<1>("true").concat();
    let holds = |literal: &i64| set.contains(&literal.abs()) == (*literal > 0);
    assert!(world.get::<3>("clause").iter().all(|clause| clause.iter().any(holds)));
}

pub(crate) fn job_shop(world: &World) {
    let (tasks, start) = (world.get::<5>("task"), function(world.get("start"), 20));
    for &[task, job, place, machine, length] in &tasks {
        let end = start[&task] + length;
        assert!(start[&task] >= 0 && end <= 25);
        for &[other, other_job, other_place, other_machine, other_length] in
            tasks.iter().filter(|other| other[0] != task)
        {
            assert!(job != other_job || other_place < place || end <= start[&other]);
            assert!(
                machine != other_machine
                    || end <= start[&other]
                    || start[&other] + other_length <= start[&task]
            );
        }
    }
}

pub(crate) fn knapsack(items: Vec<[i64; 3]>, worth: i64) {
    assert!(items.iter().map(|item| item[1]).sum::<i64>() <= 14);
    assert_eq!(items.iter().map(|item| item[2]).sum::<i64>(), worth);
}

pub(crate) fn bin_packing(world: &World) {
    let (bin, size) = (function(world.get("put"), 12), function(world.get("size"), 12));
    for wanted in 1..=4 {
        assert_eq!(
            size.iter().filter(|(item, _)| bin[item] == wanted).map(|(_, size)| size).sum::<i64>(),
            20
        );
    }
}

pub(crate) fn magic_square(world: &World) {
    let cells = world.get::<3>("cell");
    assert!(cells.len() == 9 && all_different(cells.iter().map(|cell| cell[2])));
    let lines = (1..=3).flat_map(|line| [(1, 0, line), (0, 1, line)]).chain([(1, -1, 0), (1, 1, 4)]);
    for (down, across, line) in lines {
        let on_line = cells.iter().filter(|[row, column, _]| row * down + column * across == line);
        assert_eq!(on_line.map(|cell| cell[2]).sum::<i64>(), 15);
    }
}

pub(crate) fn tournament(world: &World) {
    let matches = world.get::<3>("hosts");
    assert!(matches.len() == 28 && all_different(matches.iter().map(|&[a, _, b]| (a.min(b), a.max(b)))));
    assert!(all_different(matches.iter().flat_map(|&[a, round, b]| [(a, round), (b, round)])));
    let home = |team: i64, round: i64| matches.iter().any(|game| game[..2] == [team, round]);
    let never_together = |teams: &[i64]| (1..=7).all(|round| !teams.iter().all(|&team| home(team, round)));
    assert!(world.get::<2>("share").iter().all(|teams| never_together(teams)));
    assert!(world.get::<3>("neighbours").iter().all(|teams| never_together(teams)));
    assert!(world.get("closed").iter().all(|&[team, round]| !home(team, round)));
    assert!(world.get("not_then").iter().all(|game| !matches.contains(game)));

    let top = world.get::<1>("top").concat();
    let rounds = |keep: &dyn Fn(i64, i64) -> bool| -> Vec<i64> {
        matches
            .iter()
            .filter(|game| keep(game[0], game[2]) || keep(game[2], game[0]))
            .map(|game| game[1])
            .collect()
    };
    let spaced = |rounds: Vec<i64>| all_different(rounds.iter().flat_map(|&round| [round, round + 1]));
    let top_rounds = rounds(&|a, b| top.contains(&a) && top.contains(&b));
    assert!(world.get("quiet").iter().all(|[round]| !top_rounds.contains(round)) && spaced(top_rounds));
    assert!(world.get("team").iter().all(|&[team]| spaced(rounds(&|a, b| a == team && top.contains(&b)))));
}

pub(crate) fn schur(world: &World) {
    let bin = function(world.get("in"), 13);
    assert!((1..=6).all(|x| (x..=13 - x).all(|y| bin[&x] != bin[&y] || bin[&x] != bin[&(x + y)])));
}

pub(crate) fn sudoku(world: &World) {
    let cells = world.get::<3>("cell");
    assert!(cells.len() == 81 && world.get("clue").iter().all(|clue| cells.contains(clue)));
    let keys = |&[row, column, digit]: &[i64; 3]| {
        [
            (0, row, column),
            (1, row, digit),
            (2, column, digit),
            (3, (row - 1) / 3 * 3 + (column - 1) / 3, digit),
        ]
    };
    assert!(all_different(cells.iter().flat_map(keys)));
}

pub(crate) fn timetable(world: &World) {
    let lessons = world.get::<3>("lesson");
    assert!(lessons.len() == 25 && all_different(lessons.iter().map(|&[period, day, _]| (period, day))));
    assert!(all_different(lessons.iter().map(|&[_, day, subject]| (day, subject))));
    for [subject, hours] in world.get("hours") {
        assert_eq!(lessons.iter().filter(|lesson| lesson[2] == subject).count() as i64, hours);
    }
    for &[period, day, subject] in &lessons {
        assert!(!world.get("away").contains(&[subject, day]));
        assert!(period <= 2 || !world.get("early").contains(&[subject]));
        assert!(period >= 4 || !world.get("late").contains(&[subject]));
        assert!(
            world
                .get("apart")
                .iter()
                .all(|&[first, next]| first != subject || !lessons.contains(&[period + 1, day, next]))
        );
    }
}
