//! Every example's answer and first picture.
//! Counts and costs come from outside this project: from clingo, from brute force, or from a formula.

use groundwork_examples::EXAMPLES;
use groundwork_protocol::{Goal, Status};
use groundwork_view::{svg, views};

use crate::checks as is;
use crate::solved::{World, count, job, solve, symbol};

enum Answer {
    Models(u64),
    Cost(i64),
    /// Too many to count in a test.
    Many,
}
use Answer::*;

/// How many models of each example go through its check.
const CHECKED: u64 = 20;

fn check(id: &str, answer: Answer, picture: &str, is_right: fn(&World)) {
    let solved = solve(job(id), Goal::Models(Some(CHECKED)));
    assert_eq!(solved.outcome.diagnostics, []);
    assert!(!solved.models.is_empty());
    solved.worlds().for_each(|world| is_right(&world));
    match answer {
        Models(models) => assert_eq!(count(job(id)), models),
        Cost(cost) => {
            let outcome = solve(job(id), Goal::One).outcome;
            assert_eq!((outcome.status, outcome.cost), (Status::Optimal, Some(cost)));
        }
        Many => assert_eq!(solved.models.len() as u64, CHECKED),
    }
    // Whichever model comes first, the picture is the same.
    for model in &solved.models {
        assert_eq!(views(&solved.scene, Some(model))[0].to_string(), format!("#view {picture}."));
    }
    assert!(svg(&solved.scene, solved.models.first()).is_some_and(|svg| svg.contains("data-holds")));
}

macro_rules! answers {
    ($($id:ident: $answer:expr, $picture:expr, $check:expr;)*) => {
        $(#[test]
        fn $id() {
            check(&stringify!($id).replace('_', "-"), $answer, $picture, $check);
        })*

        #[test]
        fn every_example_has_an_answer() {
            let tested = [$(stringify!($id).replace('_', "-")),*];
            for example in EXAMPLES.iter().filter(|example| example.steps.is_empty()) {
                assert!(tested.iter().any(|id| id == example.id), "{}", example.id);
            }
        }
    };
}

const QUEENS: &str = "board(pieces: q, queens)";
const GANTT: &str = "gantt(start: start, length: task(1,5), row: task(1,4), group: task(1,2))";
const PLACED_COLOURS: &str = "graph(edges: edge, colour: colour, at: at)";
const TREE: &str = "graph(edges: road, links: tree, at: at)";
const CLOSURE: &str = "graph(edges: edge, links: reaches)";

answers! {
    queens: Models(92), QUEENS, is::queens::<8>;
    colouring: Many, "graph(edges: edge, colour: colour)", is::colouring;
    pigeonhole: Models(120), "bins(items: hole)", |world| is::pigeons(world.get("hole"), 5);
    hamiltonian_path: Models(444), "graph(edges: edge, order: path, at: at, undirected)",
        |world| is::walk(world, world.get("path"), false, false);
    diophantine: Models(2), "bars(height: value)", is::diophantine;
    knapsack: Cost(73), "bins(items: take(1), size: item(1,2), capacity: 14)", |world| is::knapsack(world.get("take"), 73);
    hamiltonian_cycle: Models(560), "graph(edges: joined, order: tour, cycle, undirected)",
        |world| is::walk(world, world.get("tour"), true, false);
    three_sat: Models(3), "bins(items: true)", is::formula;
    job_shop: Many, GANTT, is::job_shop;
    chromatic_number: Cost(4), PLACED_COLOURS, is::colouring;
    dominating_set: Cost(7), "graph(edges: edge, chosen: mast)", is::domination;
    bin_packing: Models(960), "bins(items: put, size: size, capacity: 20)", is::bin_packing;
    magic_square: Models(8), "board(values: cell)", is::magic_square;
    shortest_schedule: Cost(25), GANTT, is::job_shop;
    tournament: Models(19), "board(values: hosts)", is::tournament;

    colouring_clauses: Models(120), PLACED_COLOURS, is::colouring;
    colouring_cardinality: Models(120), PLACED_COLOURS, is::colouring;
    queens_clauses: Models(92), QUEENS, is::queens::<8>;
    vertex_cover: Models(20), "graph(edges: edge, chosen: cover)", |world| is::cover(world, world.get::<1>("cover").concat());
    transitive_closure: Models(1), CLOSURE, is::closure;
    schur: Models(18), "bins(items: in)", is::schur;
    pigeonhole_cardinality: Models(5040), "board(pieces: sits)", |world| is::pigeons(world.get("sits"), 7);
    queens_cardinality: Many, QUEENS, is::queens::<12>;
    sudoku: Models(1), "board(values: cell, given: clue, box: 3)", is::sudoku;
    hamiltonian_closure: Models(60), "graph(edges: edge, links: go, at: at)", |world| is::cycle(world.get("go"), &world.get("edge"));
    hamiltonian_permutation: Models(22), "graph(edges: edge, order: stop(2,1), cycle)",
        |world| is::walk(world, world.get("stop").iter().map(|&[place, node]| [node, place]).collect(), true, true);
    hamiltonian_select: Models(2), "graph(edges: edge, links: use)", |world| is::cycle(world.get("use"), &world.get("edge"));
    vertex_cover_sequence: Many, "graph(edges: edge, chosen: list(2))",
        |world| is::cover(world, world.get("list").iter().map(|&[_, node]| node).collect());
    salesman: Cost(257), "graph(edges: road, links: drive, at: at)", is::salesman;
    timetable: Many, "board(values: lesson, columns: weekday)", is::timetable;
    knights_tour: Many, "graph(edges: edge, links: go, at: at)", |world| is::cycle(world.get("go"), &world.get("edge"));
    transitive_closure_clauses: Models(1), CLOSURE, is::closure;

    advisors: Models(64), "graph(edges: suits, links: advisor)", is::advisors;
    sequencing: Models(120), "graph(links: next)", |world| drop(is::chain(world, "element"));
    matching: Models(11), "graph(edges: offer, links: match)", is::matching;
    spanning_tree: Many, TREE, |world| is::spanning_tree(world, false);
    prim: Models(3), TREE, |world| is::spanning_tree(world, true);
    dijkstra: Models(1), "graph(edges: road, distance: distance, at: at)", is::distances;
    sorting: Models(1), "bars(height: number(1,1), chain: next)",
        |world| assert!(is::chain(world, "number").is_sorted_by(|a, b| a > b));
    reachability: Models(10), "graph(edges: arc, distance: reach)", is::reachability;
    simple_path: Many, "graph(edges: road, links: path, at: at)", is::simple_path;
    greedy_matching: Models(1), "graph(edges: offer, links: match)", is::greedy_matching;
    greedy_salesman: Models(12), "graph(edges: blocks, links: trip, at: at)", is::nearest_neighbour;
    greedy_knapsack: Models(1), "bins(items: pack(2), size: item(1,2), capacity: 14)", |world| {
        let packed: Vec<i64> = world.get::<3>("pack").iter().map(|step| step[1]).collect();
        assert_eq!(packed, ["nothing", "camera", "stove", "tent", "lamp"].map(symbol));
        is::knapsack(world.get("item").into_iter().filter(|item| packed.contains(&item[0])).collect(), 67);
    };
}
