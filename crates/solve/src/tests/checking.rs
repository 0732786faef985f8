//! The checker accepts exactly the models, and nothing that a backend makes up gets past it.

use std::rc::Rc;

use groundwork_slices::Meter;

use super::brute_force::{assignments, models};
use super::{for_seeds, random};
use crate::*;

#[test]
fn the_checker_accepts_exactly_the_models() {
    for_seeds(300, |rng| {
        let theory = random::theory(rng, 3);
        let mut checker = Checker::new(&theory);
        let accepted = assignments(theory.variables()).filter(|model| checker.check(&theory, model).is_ok());
        assert_eq!(accepted.collect::<Vec<_>>(), models(&theory));
    });
}

struct Always(Vec<bool>);

impl SatBackend for Always {
    fn solve(&mut self, _: &Cnf, _: &[Lit], _: &Meter) -> Result<SatAnswer, EngineFault> {
        Ok(SatAnswer::Model(self.0.clone()))
    }
}

#[test]
fn a_wrong_model_is_a_fault_and_never_an_answer() {
    let mut theory = Theory::default();
    let var = theory.new_variable();
    theory.add_clause(&[var.positive()], Origin(0));
    theory.objective = Some(Objective { terms: vec![(var.positive(), 1)], offset: 0 });
    let theory = Rc::new(theory);
    let search = |value| {
        let engine = CnfEngine::new(theory.clone(), Cnf::default(), Always(vec![value]));
        Search::with_engine(theory.clone(), Box::new(engine))
    };
    let fails = |search: &mut Search| matches!(search.step(&Meter::default()), Err(Fault::FailedCheck(_)));
    assert!(fails(&mut search(false)));

    let mut ignores_assumptions = search(true);
    ignores_assumptions.assume(&[!var.positive()]);
    assert!(fails(&mut ignores_assumptions));

    let mut never_improves = search(true);
    never_improves.optimise();
    assert_eq!(never_improves.step(&Meter::default()), Ok(Answer::Model));
    assert!(fails(&mut never_improves));
}
