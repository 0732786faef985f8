//! The steps that dpll reports rebuild its search, and each stated reason really is one.

use std::rc::Rc;

use groundwork_slices::Meter;

use super::brute_force::{all_hold, assignments, is_closed, models, projections, violated};
use super::{for_seeds, random, sliced};
use crate::{Answer, Dpll, Engine, Lit, Reason, Step, Theory};

/// Whether some extension of `trail` satisfies what `reason` names.
fn admits(theory: &Theory, reason: Reason, trail: &[Lit]) -> bool {
    assignments(theory.variables()).filter(|model| all_hold(trail, model)).any(|model| match reason {
        Reason::Clause(clause) => !violated(theory, &model).contains(&theory.clause_origin(clause)),
        Reason::Sum(sum) => !violated(theory, &model).contains(&theory.sums[sum].origin),
        Reason::Rule(rule) => model[theory.rule(rule).0.index()] || !all_hold(theory.rule(rule).1, &model),
        Reason::LastRule(_) | Reason::NoRule(_) | Reason::Unfounded(_) => is_closed(theory, &model),
        _ => violated(theory, &model).is_empty() && is_closed(theory, &model),
    })
}

#[test]
fn the_trace_replays_to_the_models_and_its_reasons_hold() {
    for_seeds(150, |rng| {
        let theory = Rc::new(random::theory(rng, 8));
        let mut dpll = sliced(async |meter| Dpll::new(theory.clone(), rng.u64(..2), meter).await);
        dpll.set_lookahead(rng.bool());
        dpll.take_steps();
        while dpll.search(&Meter::default()).unwrap() != Answer::Exhausted {}
        let (mut trail, mut found) = (Vec::<Lit>::new(), Vec::new());
        for step in dpll.take_steps() {
            match step {
                Step::Assign(lit, reason) => {
                    assert!(trail.iter().all(|other| other.var() != lit.var()));
                    if !matches!(reason, Reason::Decision { .. } | Reason::OtherBranch) {
                        assert!(!admits(&theory, reason, &[&trail[..], &[!lit]].concat()), "{step:?}");
                    }
                    trail.push(lit);
                }
                Step::Conflict(reason) => assert!(!admits(&theory, reason, &trail), "{step:?}"),
                Step::Backtrack { keep } => trail.truncate(keep),
                Step::Model => {
                    let mut lits = trail.clone();
                    lits.sort_unstable();
                    found.push(lits.iter().map(|lit| lit.is_positive()).collect());
                }
            }
        }
        assert_eq!(projections(&theory, &found), projections(&theory, &models(&theory)));
    });
}
