//! The public surface, as a user meets it.

use std::time::Duration;

use crate::{Error, Language, Limit, Model, Problem, Value};

const QUEENS: &str = "SPECIFICATION Permutation({1..n}, q).
    fail <-- q(R1,C1), q(R2,C2), R1 < R2, R2 - R1 == abs(C1 - C2).";

fn queens(n: i64) -> Problem {
    Problem::new(Language::NpSpec, QUEENS).constant("n", 1).constant("n", n)
}

#[test]
fn the_three_questions_agree() {
    assert_eq!(queens(3).solve().unwrap(), None);
    let models: Vec<Model> = queens(6).models().collect::<Result<_, _>>().unwrap();
    assert_eq!((models.len(), queens(6).count().unwrap()), (4, 4));
    assert!(models.contains(&queens(6).solve().unwrap().unwrap()));
    assert_eq!(models[0].predicates().collect::<Vec<_>>(), ["q"]);
    assert_eq!((models[0].tuples("q").len(), models[0].tuples("absent").len()), (6, 0));
}

#[test]
fn models_are_found_only_as_they_are_asked_for() {
    let endless = Problem::new(Language::NpSpec, "SPECIFICATION Subset({1..200}, s).");
    assert_eq!(endless.models().take(3).filter(Result::is_ok).count(), 3);
}

#[test]
fn facts_keep_their_values_in_every_language() {
    let symbols =
        ["red", "Red", "12", "", "n", "not", "mod", "a\"b\\", "x). evil(1", "two\nlines", "it’s “so”", "é"];
    let mut values: Vec<Value> = symbols.map(Value::from).into();
    values.extend([i64::MIN, 12, i64::MAX].map(Value::from));
    values.sort();
    for (language, program) in [
        (Language::NpSpec, "DATABASE n = 1; SPECIFICATION copy(X) <-- given(X). #show copy."),
        (Language::PsPlus, "#const n = 1. copy(X) <- given(X). #show copy."),
        (Language::ChoiceDatalog, "#const n = 1. copy(X) <- given(X)."),
    ] {
        let copied = |values: &[Value]| {
            let problem =
                Problem::new(language, program).facts("given", values.iter().map(|value| [value.clone()]));
            problem.solve().unwrap().unwrap().tuples("copy").map(|tuple| tuple[0].clone()).collect::<Vec<_>>()
        };
        assert_eq!(copied(&values), values, "{language:?}");
        assert_eq!(copied(&[]), []);
        let arrow = if language == Language::NpSpec { "<--" } else { "<-" };
        let flagged =
            Problem::new(language, format!("{program} copy(1) {arrow} flag.")).facts("given", [[2]]);
        assert_eq!(flagged.facts("flag", [[0; 0]]).solve().unwrap().unwrap().tuples("copy").len(), 2);
    }
    assert!(queens(4).facts("p(1). q", [[1]]).solve().is_err());
}

#[test]
fn a_file_is_read_by_its_extension() {
    let rules = "SPECIFICATION Partition(node, colour, 3). fail <-- edge(X,Y), colour(X,C), colour(Y,C).";
    let problem = Problem::new(Language::NpSpec, rules).file("path.col", "p edge 3 2\ne 1 2\ne 2 3\n");
    assert_eq!(problem.count().unwrap(), 12);
}

#[test]
fn an_objective_gives_optimal_models() {
    let problem = Problem::new(
        Language::PsPlus,
        "item(1..4). pred s(item). { s(X) : item(X) } 2. #maximize { 5, X : s(X) }.",
    );
    assert_eq!(problem.solve().unwrap().unwrap().cost(), Some(10));
    assert_eq!(problem.count().unwrap(), 6);
}

#[test]
fn a_mistake_has_its_place() {
    let error =
        Problem::new(Language::NpSpec, "SPECIFICATION\nSubset({1}, s).\nfail <-- t(1).").check().unwrap_err();
    assert!(!error.is_limit());
    assert_eq!(error.diagnostics()[0].place(), Some(("program", 3, 10)));
    assert!(error.to_string().starts_with("program:3:10: error: "));
}

#[test]
fn a_limit_is_an_error_and_never_no_model() {
    assert!(queens(8).limit(Limit::Ground, 10).solve().unwrap_err().is_limit());
    assert!(queens(8).time_limit(Duration::ZERO).count().unwrap_err().is_limit());
    let mut models = queens(8).limit(Limit::Input, 10).models();
    assert!(models.next().unwrap().unwrap_err().is_limit());
    assert!(models.next().is_none());
}

#[test]
fn problems_and_answers_cross_threads() {
    fn assert_shareable<T: Send + Sync + 'static>() {}
    assert_shareable::<(Problem, Model, Error)>();
    let problem = queens(5);
    assert_eq!(std::thread::spawn(move || problem.count()).join().unwrap().unwrap(), 10);
}
