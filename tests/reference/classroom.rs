//! The classroom's answers against the models that the definitions give: pins, shading, cores, traces, derivations.

use fastrand::Rng;
use groundwork_protocol::classroom::{List, Pin, Question, Reply, StepKind};
use groundwork_protocol::{Atom, Language, Settings};
use groundwork_session::Classroom;

use crate::meaning::{Answer, Model, atom_text};
use crate::product::job;

fn text_of(atom: &Atom) -> String {
    atom_text(&atom.predicate, atom.arguments.iter().map(ToString::to_string))
}

fn ask(classroom: &mut Classroom, question: Question) -> Vec<Reply> {
    classroom.ask(question);
    let mut replies = Vec::new();
    while replies.pop_if(|last| *last == Reply::Done).is_none() {
        replies.extend(classroom.step());
    }
    assert!(!replies.iter().any(|reply| matches!(reply, Reply::Stopped(_))), "{replies:?}");
    replies
}

/// Panics at a difference. `expected` holds all models, so the program has no objective.
pub(crate) fn check(text: &str, language: Language, expected: &Answer, seed: u64) {
    let mut classroom = Classroom::new(job(text, language, &Settings::default()), || 0.0);
    let atoms: Model = expected.models.iter().flatten().cloned().collect();
    let mut random = Rng::with_seed(seed);
    let pinned: Vec<_> =
        (0..random.usize(..4)).filter_map(|_| Some((random.choice(&atoms)?, random.bool()))).collect();
    let obeys = |model: &Model, pin: usize| model.contains(pinned[pin].0) == pinned[pin].1;
    let admitted: Vec<_> =
        expected.models.iter().filter(|model| (0..pinned.len()).all(|pin| obeys(model, pin))).collect();
    let pins =
        pinned.iter().map(|&(atom, required)| Pin { atom: atom.trim_end_matches("()").into(), required });
    let pins: Vec<Pin> = pins.collect();

    let replies = ask(&mut classroom, Question::WhatIf { pins: pins.clone(), skip: 0 });
    match &replies[..] {
        [Reply::Explanation(core)] => {
            let obeys_core = |model| core.pins.iter().all(|&pin| obeys(model, pin as usize));
            assert!(!expected.models.iter().any(obeys_core), "{core:?}");
            return;
        }
        [
            Reply::Model(model),
            Reply::Count { models, complete },
            Reply::Shading { forced, impossible, .. },
        ] => {
            assert!(admitted.contains(&&model.atoms().map(|atom| text_of(&atom)).collect()));
            assert!(*models as usize == admitted.len() || (!complete && (*models as usize) < admitted.len()));
            let [forced, impossible] =
                [forced, impossible].map(|atoms| atoms.iter().map(text_of).collect::<Model>());
            for atom in atoms.iter().chain(&forced).chain(&impossible) {
                let holding = admitted.iter().filter(|model| model.contains(atom)).count();
                assert_eq!(impossible.contains(atom), holding == 0, "{atom}");
                // What follows from the data alone is not shaded.
                let may_be_fixed = expected.models.iter().all(|model| model.contains(atom));
                assert!(
                    forced.contains(atom) == (holding == admitted.len()) || (may_be_fixed && holding > 0),
                    "{atom}"
                );
            }
            check_derivations(&mut classroom, model);
        }
        other => panic!("{other:?}"),
    }
    if language != Language::ChoiceDatalog && admitted.len() < 40 {
        assert_eq!(traced_models(&mut classroom, pins).unwrap_or(admitted.len()), admitted.len());
    }
}

/// A derived atom has a derivation, which does not rest on itself.
fn check_derivations(classroom: &mut Classroom, model: &groundwork_protocol::Model) {
    classroom.ask(Question::Lines { list: List::Derived(model.clone()), from: 0 });
    // Only the first choice model has derivations.
    let Some(Reply::Lines(derived)) = std::iter::repeat_with(|| classroom.step()).flatten().next() else {
        return;
    };
    for line in derived.lines.iter().rev().take(2) {
        let replies =
            ask(classroom, Question::Derivation { model: model.clone(), atom: line.atoms[0].clone() });
        let [Reply::Lines(tree)] = &replies[..] else { panic!("{replies:?}") };
        assert_eq!(tree.lines[0].text, line.text);
        assert!(tree.lines[1..].iter().all(|premise| premise.text != line.text), "{tree:?}");
    }
}

/// Nothing if the trace reaches its bound.
fn traced_models(classroom: &mut Classroom, pins: Vec<Pin>) -> Option<usize> {
    let (mut question, mut models) = (Question::Steps { pins, lookahead: false }, 0);
    loop {
        let replies = ask(classroom, std::mem::replace(&mut question, Question::MoreSteps));
        let [Reply::Steps(steps)] = &replies[..] else { panic!("{replies:?}") };
        models += steps.iter().filter(|step| step.kind == StepKind::Model).count();
        if let Some(end) = steps.last().filter(|step| step.kind == StepKind::End) {
            return end.line.text.starts_with("No guess is left").then_some(models);
        }
    }
}
