//! The engine against dpll, with its rare events made frequent and its techniques switched at random; and
//! for each technique, a problem that shows it at work. Work is counted on the meter, not timed.

mod problems;

use std::collections::BTreeSet;
use std::rc::Rc;

use fastrand::Rng;
use groundwork_slices::Meter;

use crate::tests::{for_seeds, sliced};
use crate::{Answer, Cdcl, CdclOptions, Dpll, Engine, Lit, Origin, Search, Sum, Theory, Var};

fn random_options(rng: &mut Rng) -> CdclOptions {
    let seed = rng.u64(..4);
    let mut mostly = || rng.u8(..4) > 0;
    CdclOptions {
        seed,
        mode_switching: mostly(),
        shrinking: mostly(),
        local_search: mostly(),
        relaxation: mostly(),
        lookahead: mostly(),
        elimination: mostly(),
        pigeonhole: mostly(),
        hurried: true,
    }
}

/// The search checks every model.
fn cdcl(theory: &Rc<Theory>, options: CdclOptions) -> Search {
    Search::with_engine(theory.clone(), Box::new(Cdcl::new(theory.clone(), options)))
}

fn dpll(theory: &Rc<Theory>) -> Search {
    Search::with_engine(
        theory.clone(),
        Box::new(sliced(async |meter| Dpll::new(theory.clone(), 0, meter).await)),
    )
}

/// The shown atoms of each model that is left, in the order found.
fn models(search: &mut Search, theory: &Theory, slice: u64) -> Vec<Vec<bool>> {
    let mut found = Vec::new();
    loop {
        match search.step(&Meter::with_budget(slice)).unwrap() {
            Answer::Model => found.push(theory.shown.iter().map(|var| search.model()[var.index()]).collect()),
            Answer::Exhausted => return found,
            Answer::Paused => {}
        }
    }
}

fn assumptions(theory: &Theory, rng: &mut Rng) -> Vec<Lit> {
    (0..rng.u8(..4)).map(|_| Var(rng.u32(..theory.variables() as u32)).with_sign(rng.bool())).collect()
}

#[test]
fn one_engine_answers_a_series_of_questions_as_dpll_does() {
    for_seeds(150, |rng| {
        let theory = Rc::new(problems::any(rng));
        let (mut ours, mut theirs) = (cdcl(&theory, random_options(rng)), dpll(&theory));
        for _ in 0..3 {
            let assumed = assumptions(&theory, rng);
            ours.assume(&assumed);
            theirs.assume(&assumed);
            let (mut found, mut expected) =
                (models(&mut ours, &theory, 99), models(&mut theirs, &theory, 9999));
            found.sort();
            expected.sort();
            assert_eq!(found, expected);
            if found.is_empty() {
                theirs.assume(ours.failed_assumptions());
                assert_eq!(models(&mut theirs, &theory, 9999).len(), 0);
            }
            let clause = Vec::from_iter(BTreeSet::from_iter(assumed.iter().map(|lit| lit.var().positive())));
            if !clause.is_empty() {
                ours.add_clause(&clause);
                theirs.add_clause(&clause);
            }
        }
    });
}

#[test]
fn optima_and_the_models_that_reach_them_are_those_of_dpll() {
    for_seeds(300, |rng| {
        let theory = Rc::new(problems::any(rng));
        let (options, assumed) = (random_options(rng), assumptions(&theory, rng));
        let [optimum, expected] = [cdcl(&theory, options), dpll(&theory)].map(|mut search| {
            search.optimise();
            search.assume(&assumed);
            models(&mut search, &theory, 999);
            search.cost()
        });
        assert_eq!(optimum, expected);
        let [best, expected] = [cdcl(&theory, options), dpll(&theory)].map(|mut search| {
            search.require_cost_at_most(optimum.unwrap_or(0));
            BTreeSet::from_iter(models(&mut search, &theory, 999))
        });
        assert_eq!(best, expected);
    });
}

#[test]
fn the_size_of_the_slices_changes_nothing() {
    for_seeds(40, |rng| {
        let (theory, options, optimise) = (Rc::new(problems::any(rng)), random_options(rng), rng.bool());
        let [fine, coarse] = [0, u64::MAX].map(|slice| {
            let mut search = cdcl(&theory, options);
            if optimise {
                search.optimise();
            }
            (models(&mut search, &theory, slice), search.stats())
        });
        assert_eq!(fine, coarse);
    });
}

/// The work until the first model, or with an objective until the optimum is proved; `None` above `budget`.
fn work(theory: &Theory, options: CdclOptions, budget: u64) -> Option<u64> {
    let (mut engine, meter) = (Cdcl::new(theory, options), Meter::with_budget(budget));
    loop {
        match (engine.search(&meter).unwrap(), &theory.objective) {
            (Answer::Model, Some(objective)) => engine.require_cost_below(objective.cost(engine.model())),
            (Answer::Paused, _) => return None,
            _ => return Some(budget - meter.left()),
        }
    }
}

fn assert_work_doubles(theory: &Theory, with: CdclOptions, without: CdclOptions) {
    let usual = work(theory, with, 20_000_000).unwrap();
    assert_eq!(work(theory, without, 2 * usual), None, "usually {usual}");
}

#[test]
fn the_relaxation_makes_counting_arguments() {
    let rng = &mut Rng::with_seed(1);
    for theory in [problems::pigeons(14), problems::tour(24, rng), problems::cover(70, rng)] {
        let with = CdclOptions { pigeonhole: false, ..CdclOptions::default() };
        assert_work_doubles(&theory, with, CdclOptions { relaxation: false, ..with });
    }
}

#[test]
fn pigeons_are_counted_while_loading() {
    let theory = problems::pigeons(14);
    let mut engine = Cdcl::new(&theory, CdclOptions::default());
    assert_eq!(engine.search(&Meter::with_budget(99_999)), Ok(Answer::Exhausted));
    assert_eq!(engine.stats().decisions, 0);
}

#[test]
fn counting_pigeons_keeps_the_models() {
    let mut filled = 0;
    for_seeds(400, |rng| {
        let theory = Rc::new(problems::seating(rng));
        let options = CdclOptions { pigeonhole: true, ..random_options(rng) };
        let [found, expected] = [cdcl(&theory, options), dpll(&theory)]
            .map(|mut search| BTreeSet::from_iter(models(&mut search, &theory, 9999)));
        assert_eq!(found, expected);
        let mut engine = Cdcl::new(&*theory, options);
        engine.search(&Meter::with_budget(99_999)).unwrap();
        filled += usize::from(!engine.solver().unwrap().db.exactly_ones.is_empty() && !found.is_empty());
    });
    assert!(filled > 40, "{filled}");
}

#[test]
fn local_search_places_many_queens() {
    let with = CdclOptions::default();
    assert_work_doubles(&problems::queens(80), with, CdclOptions { local_search: false, ..with });
}

#[test]
fn lookahead_refutes_random_clauses() {
    let mut theory = problems::random_clauses(220, &[3], &mut Rng::with_seed(2));
    theory.objective = None;
    let with = CdclOptions::default();
    assert_work_doubles(&theory, with, CdclOptions { lookahead: false, ..with });
}

#[test]
fn elimination_drops_what_nothing_uses_and_models_still_hold_it() {
    let mut theory = problems::free(3);
    let [a, b, only_a] = [0, 1, 2].map(|var| Var(var).positive());
    theory.add_rule(only_a.var(), &[a, !b], Origin(0));
    theory.sums.push(Sum {
        guard: None,
        lits: vec![a, b],
        weights: Vec::new(),
        lower: 1,
        upper: 1,
        origin: Origin(0),
    });
    let mut engine = Cdcl::new(&theory, CdclOptions::default());
    for (assumed, model) in [(a, [true, false, true]), (b, [false, true, false])] {
        engine.assume(&[assumed]);
        assert_eq!(engine.search(&Meter::with_budget(9999)), Ok(Answer::Model));
        assert_eq!(engine.model(), model);
        assert_eq!(engine.solver().unwrap().eliminated.vars, [only_a.var()]);
    }
}

#[test]
fn verdicts_on_clauses_alone_are_those_of_dpll() {
    for_seeds(150, |rng| {
        let mut theory = problems::random_clauses(rng.usize(30..70), &[3, 3, 3, 3, 3, 3, 3, 2, 4, 5], rng);
        (theory.objective, theory.shown) = (None, Vec::new());
        let theory = Rc::new(theory);
        let options = CdclOptions { lookahead: true, ..random_options(rng) };
        assert_eq!(
            models(&mut cdcl(&theory, options), &theory, 99),
            models(&mut dpll(&theory), &theory, 9999)
        );
    });
}

#[test]
fn enumeration_stores_nothing_for_a_model() {
    let theory = problems::free(16);
    let (mut engine, meter) = (Cdcl::new(&theory, CdclOptions::default()), Meter::with_budget(u64::MAX));
    let count = std::iter::from_fn(|| (engine.search(&meter) == Ok(Answer::Model)).then_some(())).count();
    let db = &engine.solver().unwrap().db;
    assert_eq!((count, db.arena.end().0, db.watches.pool.len()), (1 << 16, 0, 0));
}

#[test]
fn loading_pauses() {
    let theory = problems::queens(60);
    let mut engine = Cdcl::new(&theory, CdclOptions::default());
    let slices =
        (1..).find(|_| engine.search(&Meter::with_budget(1000)).is_ok() && engine.solver().is_some());
    assert!(slices > Some(20));
}
