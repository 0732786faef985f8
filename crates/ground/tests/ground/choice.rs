use std::rc::Rc;

use groundwork_ground::{ChoiceModels, ChoiceOptions, DropReason, Record, foe};
use groundwork_slices::Task;
use groundwork_syntax::Language;

use crate::{program, slices};

/// The work, in hundreds of units, and the number of models up to `most`.
fn work(text: &str, most: usize) -> (u64, usize) {
    let program = program(Language::ChoiceDatalog, text);
    let task = Task::new(async |meter| {
        let mut models = ChoiceModels::new(program, ChoiceOptions::default(), Rc::default(), meter);
        let mut count = 0;
        while count < most && models.next().await.unwrap() {
            count += 1;
        }
        count
    });
    slices(task, 100)
}

/// The tuples of every predicate in order of derivation, and the record.
fn first_model(text: &str, options: ChoiceOptions) -> (String, Option<Record>) {
    let program = program(Language::ChoiceDatalog, text);
    Task::new(async |meter| {
        let mut models = ChoiceModels::new(program.clone(), options, Rc::default(), meter);
        models.next().await.unwrap();
        let tuples: Vec<_> =
            (0..program.predicates.len()).map(|predicate| models.tuples(predicate)).collect();
        (format!("{tuples:?}"), models.record().cloned())
    })
    .finish()
}

const PRIM: &str =
    "st(root,1,0). st(X,Y,C) <- st(_,X,_), g(X,Y,C), Y != 1, choice((Y),(X)), choice-least((Y),(C)).";

#[test]
fn a_product_is_never_built() {
    for rule in [
        "succ(X,Y) <- succ(_,X), d(Y), choice-most((X),(Y)), choice((Y),(X)).",
        "succ(A,B) <- choice((B),(A)), d(B), B > 0, succ(Z,A), choice((A),(B)).",
    ] {
        let [small, large] =
            [1000, 10_000].map(|size| work(&format!("d(1..{size}). succ(root,root). {rule}"), 1).0);
        assert!(large <= 11 * small, "{rule}: {small}, {large}");
    }
}

#[test]
fn independent_choices_are_not_permuted() {
    let (cost, models) = work("s(1..8). p(1..3). adv(S,P) <- s(S), p(P), choice((S),(P)).", usize::MAX);
    assert_eq!(models, 6561);
    assert!(cost < 6561, "{cost}");
}

#[test]
fn ties_that_never_meet_give_one_model_at_once() {
    let edges: String =
        (2..=60).map(|node| format!("g({0},{node},1). g({node},{0},1). ", node / 2)).collect();
    let tree = "st(root,1,0). st(X,Y,C) <- st(_,X,_), g(X,Y,C), Y != 1, choice((Y),(X,C)).";
    let paths = "d(1,0). d(Y,C) <- d(X,A), g(X,Y,B), Y != 1, C = A + B, choice-least((Y),(C)).";
    for rules in [tree, paths, PRIM] {
        let (cost, models) = work(&format!("{edges}{rules}"), usize::MAX);
        assert!(models == 1 && cost < 5000, "{rules}: {cost}");
    }
}

#[test]
fn a_record_names_what_was_dropped_and_why() {
    let text = "g(x1,y1,1). g(x1,y2,2). g(x2,y2,3). g(x2,y2,4).
                m(X,Y) <- g(X,Y,C), choice((Y),(X)), choice((X),(Y)), choice-least((X),(C)).";
    let record = first_model(text, ChoiceOptions { record: Some(10), ..ChoiceOptions::default() }).1.unwrap();
    let cost = |candidate: &groundwork_ground::Candidate| candidate.cost.unwrap().as_inline().unwrap();
    let steps = record.steps.iter().map(|step| {
        let dropped: Vec<_> =
            step.dropped.iter().map(|(candidate, reason)| (cost(candidate), *reason)).collect();
        (step.waiting.iter().map(cost).collect::<Vec<_>>(), cost(&step.chosen), dropped)
    });
    let expected = [(vec![1, 2, 3], 1, vec![(2, DropReason::Conflict(1))]), (vec![3], 3, vec![])];
    assert_eq!(steps.collect::<Vec<_>>(), expected);
}

#[test]
fn recording_does_not_change_the_model() {
    let edges: String = (1..=400).map(|i| format!("g({},{},{}). ", i % 37, i * i % 41, i % 3)).collect();
    for seed in 0..5 {
        let [plain, recorded] = [None, Some(5)].map(|record| {
            first_model(&format!("{edges}{PRIM}"), ChoiceOptions { seed, record, ..ChoiceOptions::default() })
        });
        assert_eq!(plain.0, recorded.0);
        assert!(recorded.1.unwrap().is_truncated);
    }
}

#[test]
fn the_first_order_equivalent_has_a_rule_for_each_way_to_differ() {
    let text = "g(a,'b c',-1). p(X,Y-(1-C)) <- g(X,Y,C), not g(Y,_,_), choice((X),(Y,C)).";
    let expected = r#"g(a,"b c",-1).
p(X,Y - (1 - C)) <- g(X,Y,C), not g(Y,_,_), chosen_1(X,Y,C).
chosen_1(X,Y,C) <- g(X,Y,C), not g(Y,_,_), not diffchoice_1(X,Y,C).
diffchoice_1(X,Y,C) <- chosen_1(X,Y_2,C_2), Y != Y_2.
diffchoice_1(X,Y,C) <- chosen_1(X,Y_2,C_2), C != C_2.
"#;
    assert_eq!(foe(&program(Language::ChoiceDatalog, text)), expected);
}

#[test]
fn a_run_without_ties_is_known_to_be_the_only_one() {
    let sorting =
        "d(1..3000). succ(root,root). succ(X,Y) <- succ(_,X), d(Y), choice-most((X),(Y)), choice((Y),(X)).";
    assert_eq!(work(sorting, usize::MAX), work(sorting, 1));
}
