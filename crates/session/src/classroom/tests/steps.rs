use std::collections::BTreeSet;

use groundwork_protocol::classroom::{Step, StepKind};

use super::*;

fn batch(classroom: &mut Classroom, question: Question) -> Vec<Step> {
    match &ask(classroom, question)[..] {
        [Reply::Steps(steps)] => steps.clone(),
        other => panic!("{other:?}"),
    }
}

fn all_steps(name: &str, text: &str, pinned: &[&str], lookahead: bool) -> Vec<Step> {
    let mut classroom = classroom(name, text);
    let mut steps = batch(&mut classroom, Question::Steps { pins: pins(pinned), lookahead });
    while steps.last().unwrap().kind != StepKind::End {
        steps.extend(batch(&mut classroom, Question::MoreSteps));
    }
    steps
}

fn sentences(steps: &[Step]) -> Vec<String> {
    written(steps.iter().map(|step| &step.line.text))
}

#[test]
fn the_steps_of_a_search_replay_to_all_its_models() {
    for lookahead in [false, true] {
        let (mut in_force, mut models) = (Vec::new(), BTreeSet::new());
        let steps = all_steps("a.nps", QUEENS, &[], lookahead);
        for step in &steps {
            assert_eq!((step.keep as usize) < in_force.len(), step.kind == StepKind::Backtrack);
            in_force.truncate(step.keep as usize);
            in_force.extend(step.assigned.iter().cloned());
            assert!(step.line.atoms.iter().all(|cause| in_force.iter().any(|(atom, _)| atom == cause)));
            if step.kind == StepKind::Model {
                let queens: BTreeSet<_> = in_force.iter().filter(|each| each.1).cloned().collect();
                assert_eq!((in_force.len(), queens.len()), (64, 8));
                assert!(models.insert(queens));
            }
        }
        assert_eq!(models.len(), 92);
        assert!(steps.last().unwrap().line.text.ends_with("found 92 models."));
    }
}

#[test]
fn each_step_is_a_sentence_about_its_rule() {
    let steps = all_steps("a.nps", &QUEENS.replace("n = 8", "n = 3"), &[], false);
    let expected = [
        "The search starts with 9 atoms to settle.",
        "Try q(2,1), one of 3 ways left to satisfy line 3.",
        "Because q(2,1) is true, line 3 rules out q(2,2), q(2,3), q(1,1) and q(3,1).",
        "Because q(2,1) is true, line 4 rules out q(1,2) and q(3,2).",
        "Dead end: q(1,2), q(2,2) and q(3,2) are false, which breaks line 3.",
        "Back up: nothing more lies under the guess q(2,1), so q(2,1) is false.",
        "Try q(2,2), one of 2 ways left to satisfy line 3.",
    ];
    assert_eq!(sentences(&steps[..7]), expected);
    assert_eq!(steps.last().unwrap().line.text, "No guess is left to take back, so there is no model.");
    let tree = steps.iter().filter(|step| !step.line.note.is_empty());
    let tree = written(tree.map(|step| format!("{} {}", step.line.number, step.line.note)));
    assert_eq!(tree, ["1 q(2,1)", "1 not q(2,1)", "1 q(2,2)", "1 not q(2,2)"]);
    let lines: Vec<_> = steps.iter().take(4).map(|step| step.line.place.map(|place| place.line)).collect();
    assert_eq!(lines, [None, Some(3), Some(3), Some(4)]);
}

#[test]
fn derived_atoms_and_pins_are_narrated() {
    let expected = [
        "The search starts with 6 atoms to settle.",
        "The pins require hc(2,1).",
        "Line 6 forces visit(2) and visit(3) outright.",
        "Line 3 forces hc(1,2) outright.",
        "Because hc(2,1) is true, line 3 rules out hc(2,3).",
        "Line 3 forces hc(3,1) outright.",
        "Dead end: visit(3) must be true, but can no longer be derived.",
        "No guess is left to take back, so there is no model.",
    ];
    assert_eq!(sentences(&all_steps("a.psp", CYCLE, &["hc(2,1)"], false)), expected);
}

#[test]
fn an_optimising_search_starts_again_under_a_bound() {
    let text = "item(1..2). pred take(item). 1 { take(X) : item(X) } 1. #maximize { X, X : take(X) }.";
    let steps = all_steps("a.psp", text, &[], false);
    let milestones = steps
        .iter()
        .filter(|step| matches!(step.kind, StepKind::Model | StepKind::Backtrack | StepKind::End));
    let expected = [
        "Every atom is settled and nothing is broken: this is model 1, with cost 1.",
        "Start again, and from now on allow only a better cost.",
        "Every atom is settled and nothing is broken: this is model 2, with cost 2.",
        "Start again, and from now on allow only a better cost.",
        "No guess is left to take back, so 2 is the optimum.",
    ];
    assert_eq!(written(milestones.map(|step| &step.line.text)), expected);
}

#[test]
fn an_endless_search_has_a_bounded_trace() {
    let steps = all_steps("a.nps", "SPECIFICATION Subset({1..60}, s).", &[], false);
    assert_eq!(
        steps.last().unwrap().line.text,
        "The trace ends after 10,000 steps, though the search would go on."
    );
}

#[test]
fn a_greedy_step_shows_its_candidates() {
    let steps = all_steps("a.dl", DIJKSTRA, &[], false);
    let expected = [
        "First the rules derive all that follows without a choice.",
        "Line 3 chooses dist(b,1), which has the least cost of 2 candidates.",
        "Line 3 chooses dist(c,3), the only candidate.",
        "No candidate is left, so after 2 steps the model is complete.",
    ];
    assert_eq!(sentences(&steps), expected);
    let rows = |lines: &[groundwork_protocol::classroom::Line]| {
        written(lines.iter().map(|line| format!("{} {}", line.text, line.note)))
    };
    assert_eq!(rows(&steps[1].queue), ["dist(b,1) cost 1", "dist(c,5) cost 5"]);
    assert_eq!(written(&steps[1].line.atoms), ["dist(b,1)", "g(a,b,1)"]);
    assert_eq!(rows(&steps[1].dropped), ["dist(c,5) a rival is at least as good"]);
    assert_eq!(rows(&steps[2].dropped), ["dist(b,4) breaks choice-least((Y),(C))"]);
}
