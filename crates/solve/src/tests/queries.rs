//! Consequences and cores, for every engine.

use std::rc::Rc;

use groundwork_slices::Meter;

use super::brute_force::{all_hold, assignments, is_closed, models, violated};
use super::{ENGINES, for_seeds, options, random, sliced, start};
use crate::{Consequences, Core, CoreSearch, Lit, Membership, Origin};

#[test]
fn consequences_are_the_literals_true_in_every_model() {
    for_seeds(400, |rng| {
        let theory = Rc::new(random::theory(rng, 5));
        let pins = random::literals(rng, theory.variables(), 2);
        let admitted: Vec<_> = models(&theory).into_iter().filter(|model| all_hold(&pins, model)).collect();
        let Some(model) = rng.choice(&admitted) else { return };
        let shown = theory.shown.iter().map(|var| var.with_sign(model[var.index()]));
        let expected: Vec<Lit> = shown.filter(|lit| admitted.iter().all(|model| lit.holds(model))).collect();
        for &engine in ENGINES {
            let mut search = start(&theory, &options(engine, rng));
            let mut consequences = Consequences::new(&pins, model, theory.shown.iter().copied());
            while !consequences.step(&mut search, &Meter::with_budget(rng.u64(1..80))).unwrap() {}
            let mut proven = consequences.proven().to_vec();
            proven.sort_unstable();
            assert_eq!(proven, expected, "{engine:?}");
        }
    });
}

#[test]
fn every_core_on_the_way_has_no_model_and_the_last_is_minimal() {
    for_seeds(400, |rng| {
        let theory = random::theory(rng, 12);
        let pins: Vec<Lit> =
            (0..rng.u8(..3)).flat_map(|_| random::literals(rng, theory.variables(), 2)).collect();
        let memberships: Vec<_> = (0..40)
            .map(|_| match rng.u32(..10) {
                8 => Membership::Kept,
                9 => Membership::LeftOut,
                group => Membership::Group(group),
            })
            .collect();
        let membership = |origin: Origin| memberships[origin.0 as usize];
        let closed = assignments(theory.variables()).filter(|model| is_closed(&theory, model));
        let candidates: Vec<_> = closed.map(|model| (violated(&theory, &model), model)).collect();
        let has_model = |core: &Core| {
            let is_in_force = |&origin: &Origin| match membership(origin) {
                Membership::Group(group) => core.groups.contains(&group),
                other => other == Membership::Kept,
            };
            candidates.iter().any(|(violated, model)| {
                !violated.iter().any(is_in_force) && core.pins.iter().all(|&pin| pins[pin].holds(model))
            })
        };
        let everything = Core { groups: (0..8).collect(), pins: (0..pins.len()).collect(), minimal: false };
        for &engine in ENGINES {
            let options = options(engine, rng);
            let search =
                sliced(async |meter| CoreSearch::start(&theory, membership, &pins, &options, meter).await);
            let search = search.unwrap();
            assert_eq!(search.is_none(), has_model(&everything), "{engine:?}");
            let Some(mut search) = search else { continue };
            loop {
                assert!(!has_model(&search.core()), "{engine:?}");
                if search.core().minimal {
                    break;
                }
                sliced(async |meter| search.shrink(meter).await).unwrap();
            }
            let core = search.core();
            assert!(core.groups.is_sorted() && core.pins.is_sorted());
            for member in 0..core.groups.len() + core.pins.len() {
                let mut smaller = core.clone();
                match member.checked_sub(core.groups.len()) {
                    None => drop(smaller.groups.remove(member)),
                    Some(pin) => drop(smaller.pins.remove(pin)),
                }
                assert!(has_model(&smaller), "{engine:?}");
            }
        }
    });
}
