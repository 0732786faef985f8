use std::collections::BTreeSet;

use groundwork_protocol::{Event, Goal, Model};

use super::*;
use crate::Session;

fn atoms(model: &Model) -> BTreeSet<String> {
    written(model.atoms()).into_iter().collect()
}

fn all_models(name: &str, text: &str) -> Vec<BTreeSet<String>> {
    let mut run = Session::new(job(name, text), || 0.0).solve(Goal::Models(None), false);
    let events =
        std::iter::repeat_with(|| run.step()).take_while(|event| !matches!(event, Event::Finished(_)));
    events
        .filter_map(|event| if let Event::Model(model) = event { Some(atoms(&model)) } else { None })
        .collect()
}

/// Compares with plain enumeration, over the atoms that are true in some model. Gives the count.
fn check(name: &str, text: &str, pinned: &[&str]) -> usize {
    let (all, pins) = (all_models(name, text), pins(pinned));
    let admits = |model: &&BTreeSet<String>| pins.iter().all(|pin| model.contains(&pin.atom) == pin.required);
    let admitted: BTreeSet<_> = all.iter().filter(admits).cloned().collect();
    let (mut classroom, mut found) = (classroom(name, text), BTreeSet::new());
    for skip in 0..=admitted.len() as u32 {
        let replies = ask(&mut classroom, Question::WhatIf { pins: pins.clone(), skip });
        let [Reply::Model(model), count, Reply::Shading { forced, impossible, complete: true }] =
            &replies[..]
        else {
            panic!("{replies:?}");
        };
        found.insert(atoms(model));
        assert_eq!(*count, Reply::Count { models: admitted.len() as u32, complete: true });
        for atom in all.iter().flatten() {
            assert_eq!(
                written(forced).contains(atom),
                admitted.iter().all(|model| model.contains(atom)),
                "{atom}"
            );
            assert_eq!(
                written(impossible).contains(atom),
                admitted.iter().all(|model| !model.contains(atom)),
                "{atom}"
            );
        }
    }
    assert_eq!(found, admitted);
    admitted.len()
}

#[test]
fn the_shading_matches_the_models_under_the_pins() {
    assert_eq!(check("a.nps", QUEENS, &["q(1,1)"]), 4);
    assert_eq!(check("a.psp", CYCLE, &["not hc(2,1)"]), 1);
}

#[test]
fn a_pin_holds_on_a_definition_that_is_not_shown() {
    let text = "SPECIFICATION Subset({1..4}, s). size(N) <-- COUNT(s(*), N). fail <-- size(N), N > 2.";
    for (pin, models) in [("size(2)", 6), ("not size(2)", 5)] {
        let replies = ask(&mut classroom("a.nps", text), Question::WhatIf { pins: pins(&[pin]), skip: 0 });
        assert_eq!(replies[1], Reply::Count { models, complete: true });
    }
}

#[test]
fn pins_do_not_break_symmetries() {
    let text = "DATABASE edge = {(1,2),(2,3)}; SPECIFICATION Partition({1..3}, c, 3). fail <-- edge(X,Y), c(X,C), c(Y,C).";
    assert_eq!(check("a.nps", text, &["c(1,2)"]), 4);
}

#[test]
fn pins_filter_choice_models() {
    let text = "s(1..2). p(a). p(b). p(c). advises(S,P) <- s(S), p(P), choice(S,P), choice(P,S).";
    assert_eq!(check("a.dl", text, &["advises(1,a)"]), 2);
    let pins = pins(&["advises(1,a)", "not advises(2,c)", "advises(2,a)"]);
    let replies = ask(&mut classroom("a.dl", text), Question::WhatIf { pins, skip: 0 });
    assert!(matches!(&replies[..], [Reply::Explanation(explanation)] if explanation.pins == [0, 2]));
}

#[test]
fn with_an_objective_the_model_is_the_best_under_the_pins() {
    let text = "item(1..4). pred take(item). { take(X) : item(X) } 2. #maximize { X, X : take(X) }.";
    let mut classroom = classroom("a.psp", text);
    for (pinned, best) in [(&["not take(4)"][..], 5), (&[], 7), (&["take(1)"], 5)] {
        let replies = ask(&mut classroom, Question::WhatIf { pins: pins(pinned), skip: 0 });
        let optimal = replies.iter().position(|reply| *reply == Reply::Optimal).unwrap();
        assert!(matches!(&replies[optimal - 1], Reply::Model(model) if model.cost == Some(best)));
    }
}
