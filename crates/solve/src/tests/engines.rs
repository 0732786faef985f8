//! Model sets, optima and random sequences of calls, for every engine.

use std::collections::BTreeSet;
use std::rc::Rc;

use groundwork_slices::Meter;

use super::brute_force::{all_hold, models, projections, shown};
use super::{ENGINES, for_seeds, options, random, sliced, start};
use crate::{Answer, Search};

fn remaining_models(search: &mut Search) -> Vec<Vec<bool>> {
    sliced(async |meter| {
        let mut found = Vec::new();
        while search.next(meter).await.unwrap() {
            found.push(search.model().to_vec());
        }
        found
    })
}

#[test]
fn every_model_is_found_once_and_in_the_same_order_for_a_seed() {
    for_seeds(400, |rng| {
        let theory = Rc::new(random::theory(rng, 5));
        let expected = projections(&theory, &models(&theory));
        for &engine in ENGINES {
            let options = options(engine, rng);
            let found = remaining_models(&mut start(&theory, &options));
            assert_eq!(
                (found.len(), &projections(&theory, &found)),
                (expected.len(), &expected),
                "{engine:?}"
            );
            assert_eq!(remaining_models(&mut start(&theory, &options)), found, "{engine:?}");
        }
    });
}

#[test]
fn optimisation_ends_at_the_optimum_and_its_bounds_enclose_it() {
    for_seeds(600, |rng| {
        let theory = Rc::new(random::theory(rng, 5));
        let objective = theory.objective.as_ref().unwrap();
        let assumptions = if rng.bool() { Vec::new() } else { random::literals(rng, theory.variables(), 2) };
        let admitted = models(&theory).into_iter().filter(|model| all_hold(&assumptions, model));
        let optimum = admitted.map(|model| objective.cost(&model)).min();
        for &engine in ENGINES {
            let mut search = start(&theory, &options(engine, rng));
            search.optimise();
            search.assume(&assumptions);
            while search.step(&Meter::with_budget(rng.u64(..60))).unwrap() != Answer::Exhausted {
                assert!(optimum.is_none() || search.lower_bound() <= optimum, "{engine:?}");
            }
            assert_eq!(search.cost(), optimum, "{engine:?}");
        }
    });
}

#[test]
fn any_sequence_of_calls_gives_the_right_answers() {
    for_seeds(300, |rng| {
        let theory = Rc::new(random::theory(rng, 4));
        let objective = theory.objective.as_ref().unwrap();
        let all_models = models(&theory);
        for &engine in ENGINES {
            let mut search = start(&theory, &options(engine, rng));
            let (mut admitted, mut assumptions, mut seen) = (all_models.clone(), Vec::new(), BTreeSet::new());
            for _ in 0..80 {
                match rng.u8(..40) {
                    0..6 => {
                        assumptions = (0..rng.u8(..3))
                            .flat_map(|_| random::literals(rng, theory.variables(), 2))
                            .collect();
                        search.assume(&assumptions);
                    }
                    6 => {
                        let clause = random::literals(rng, theory.variables(), 4);
                        admitted.retain(|model| clause.iter().any(|lit| lit.holds(model)));
                        search.add_clause(&clause);
                    }
                    7 => {
                        let most =
                            rng.choice(&all_models).map_or(0, |model| objective.cost(model) - rng.i64(0..2));
                        admitted.retain(|model| objective.cost(model) <= most);
                        search.require_cost_at_most(most);
                    }
                    _ => {
                        let budget = [0, 5, 50, 100_000][rng.usize(..4)];
                        match search.step(&Meter::with_budget(budget)).unwrap() {
                            Answer::Paused => {}
                            Answer::Model => {
                                assert!(admitted.iter().any(|model| model == search.model()), "{engine:?}");
                                assert!(
                                    seen.insert(shown(&theory, search.model())),
                                    "{engine:?} repeats a model"
                                );
                            }
                            Answer::Exhausted => {
                                let expected = admitted.iter().filter(|model| all_hold(&assumptions, model));
                                assert_eq!(seen, projections(&theory, expected), "{engine:?}");
                                if seen.is_empty() {
                                    let failed = search.failed_assumptions();
                                    assert!(failed.iter().all(|lit| assumptions.contains(lit)), "{engine:?}");
                                    assert!(
                                        !admitted.iter().any(|model| all_hold(failed, model)),
                                        "{engine:?}"
                                    );
                                }
                            }
                        }
                        continue;
                    }
                }
                seen.clear();
            }
        }
    });
}
