//! What the lessons and the things to try promise, done as the reader would do it.

use groundwork_examples::{EXAMPLES, find};
use groundwork_protocol::{Goal, Job, Status};

use crate::solved::{count, job, solve};

fn with(mut job: Job, constants: &[(&str, i64)]) -> Job {
    job.constants.extend(constants.iter().map(|(name, value)| (name.to_string(), value.to_string())));
    job
}

/// Adds text to the end of the rules.
fn adding(mut job: Job, text: &str) -> Job {
    job.files[0].text += text;
    job
}

fn replacing(mut job: Job, old: &str, new: &str) -> Job {
    let file =
        job.files.iter_mut().find(|file| file.text.contains(old)).unwrap_or_else(|| panic!("no {old}"));
    file.text = file.text.replace(old, new);
    job
}

fn status(job: Job) -> Status {
    solve(job, Goal::One).outcome.status
}

fn step(lesson: &str, number: usize) -> Job {
    find(lesson).unwrap().steps[number - 1].job()
}

#[test]
fn each_step_of_a_lesson_runs_without_a_warning() {
    for step in EXAMPLES.iter().flat_map(|example| example.steps) {
        assert_eq!(solve(step.job(), Goal::One).outcome.diagnostics, [], "{}", step.title);
    }
}

#[test]
fn the_lessons_count_right() {
    assert_eq!([1, 2, 4].map(|number| count(step("lesson-first-specification", number))), [6561, 54, 18]);
    assert_eq!([1, 2].map(|number| count(step("lesson-two-colours", number))), [2, 0]);
    assert_eq!(status(step("lesson-two-colours", 4)), Status::Satisfiable);
    assert_eq!(count(replacing(step("lesson-two-colours", 2), "(11,15)", "(11,14)")), 2);
    assert_eq!([1, 2, 3].map(|number| count(step("lesson-backtracking", number))), [2, 4, 0]);
    assert_eq!(count(adding(step("lesson-backtracking", 4), "fail <-- NOT q(1,1).")), 4);
}

#[test]
fn greedy_is_optimal_at_a_capacity_of_15() {
    let best = solve(with(job("knapsack"), &[("capacity", 15)]), Goal::One);
    let greedy = solve(with(job("greedy-knapsack"), &[("capacity", 15)]), Goal::One);
    let world = greedy.worlds().next().unwrap();
    let packed = |item: &[i64; 3]| world.get::<3>("pack").iter().any(|step| step[1] == item[0]);
    let worth = world.get("item").into_iter().filter(packed).map(|item| item[2]).sum();
    assert_eq!((best.outcome.cost, worth), (Some(79), 79));
}

#[test]
fn these_changes_leave_no_model() {
    for changed in [
        with(job("queens"), &[("n", 3)]),
        with(job("colouring"), &[("k", 3)]),
        with(job("pigeonhole"), &[("pigeons", 6)]),
        adding(job("hamiltonian-path"), "fail <-- path(X,n), path(Y,1), NOT edge(X,Y), NOT edge(Y,X)."),
        with(job("diophantine"), &[("c", 4000)]),
        with(job("job-shop"), &[("deadline", 24)]),
        with(job("tournament"), &[("top_match_gap", 3)]),
        replacing(job("tournament"), "quiet = {1, 7}", "quiet = {4}"),
        with(job("colouring-cardinality"), &[("k", 2)]),
        with(job("vertex-cover"), &[("k", 9)]),
        with(job("schur"), &[("n", 14)]),
        with(job("pigeonhole-cardinality"), &[("holes", 6)]),
        adding(job("timetable"), "away(maths,5)."),
    ] {
        let name = changed.files[0].name.clone();
        assert_eq!(status(changed), Status::Unsatisfiable, "{name}");
    }
}

#[test]
fn these_changes_give_what_is_promised() {
    assert_eq!(count(adding(job("hamiltonian-cycle"), "fail <-- NOT tour(1,1).")), 28);
    assert_eq!(solve(replacing(job("chromatic-number"), "(1,2), ", ""), Goal::One).outcome.cost, Some(3));
    let least_cover =
        replacing(job("vertex-cover"), "{ cover(X) : node(X) } k.", "#minimize { 1,X : cover(X) }.");
    assert_eq!(solve(least_cover, Goal::One).outcome.cost, Some(10));
    assert_eq!(status(with(job("magic-square"), &[("n", 4)])), Status::Satisfiable);
    assert_eq!(status(with(job("bin-packing"), &[("bins", 5), ("capacity", 16)])), Status::Satisfiable);
}
