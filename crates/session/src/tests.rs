//! What a host relies on beside the answers themselves, which the case files cover.

use std::cell::Cell;
use std::rc::Rc;

use groundwork_protocol::{
    Event, File, Goal, Job, Model, Outcome, PredicateRole, Scene, Settings, Status, Value,
};

use crate::{Export, Run, Session, kind_of};

const ENDLESS: &str = "SPECIFICATION Subset({1..60}, s).";

pub(crate) fn job(name: &str, text: &str) -> Job {
    let file = File { name: name.into(), text: text.into(), kind: kind_of(name, text).unwrap() };
    Job { files: vec![file], ..Job::default() }
}

fn session(name: &str, text: &str) -> Session {
    Session::new(job(name, text), || 0.0)
}

fn finish(run: &mut Run) -> (Option<Scene>, Vec<Model>, Outcome) {
    let (mut scene, mut models) = (None, Vec::new());
    loop {
        match run.step() {
            Event::Scene(new) => {
                assert!(models.is_empty());
                scene = Some(new);
            }
            Event::Model(model) => models.push(model),
            Event::Finished(outcome) => return (scene, models, outcome),
            Event::Progress(_) => {}
        }
    }
}

fn step_to_model(run: &mut Run) {
    while !matches!(run.step(), Event::Model(_)) {}
}

#[test]
fn a_parked_run_resumes_with_a_renewed_time_limit() {
    let now = Rc::new(Cell::new(0.0));
    let settings = Settings { time_limit: Some(10.0), ..Settings::default() };
    let clock = now.clone();
    let mut run = Session::new(Job { settings, ..job("a.nps", ENDLESS) }, move || clock.get())
        .solve(Goal::Models(None), false);
    step_to_model(&mut run);
    now.set(100.0);
    run.renew_time_limit();
    assert!(matches!(run.step(), Event::Model(_)));
    now.set(110.0);
    let (_, models, outcome) = finish(&mut run);
    assert_eq!(
        (models.len(), outcome.status, outcome.count, outcome.cut_short),
        (0, Status::Satisfiable, 2, true)
    );
    assert_eq!(outcome.stats.search_seconds, 0.0, "time between steps is not the search's");
    assert_eq!(run.step(), Event::Finished(outcome));
}

#[test]
fn a_run_stopped_at_any_step_tells_the_truth_and_spoils_no_other() {
    let text = "item(1..4). pred s(item). 1 { s(X) : item(X) } 2. #maximize { X, X : s(X) }.";
    for goal in [Goal::One, Goal::Models(None), Goal::Count] {
        for steps in 0.. {
            let session = session("a.psp", text);
            let mut run = session.solve(goal, false);
            let as_model = |event| if let Event::Model(model) = event { Some(model) } else { None };
            let mut models: Vec<_> = (0..steps).filter_map(|_| as_model(run.step())).collect();
            run.interrupt();
            let (_, late, outcome) = finish(&mut run);
            models.extend(late);
            assert!(outcome.status != Status::Unsatisfiable && outcome.complete != outcome.cut_short);
            assert!(outcome.status != Status::Optimal || outcome.cost == Some(7));
            if goal != Goal::Count {
                assert_eq!(
                    (outcome.count, outcome.cost),
                    (models.len() as u64, models.last().and_then(|last| last.cost))
                );
            }
            let (.., again) = finish(&mut session.solve(Goal::Count, false));
            assert_eq!((again.status, again.cost, again.count), (Status::Optimal, Some(7), 1));
            if outcome.complete {
                break;
            }
        }
    }
}

#[test]
fn a_join_that_finds_nothing_still_yields_and_names_its_statement() {
    let text = "n(1..2000).\nq(A) <- n(A), n(B), n(C), n(D), (A * B + C * D) mod 5 = 7.";
    for name in ["a.dl", "a.psp"] {
        let mut run = session(name, text).solve(Goal::One, false);
        assert!((0..4).all(|_| matches!(run.step(), Event::Progress(_))));
        run.interrupt();
        let (.., outcome) = finish(&mut run);
        assert_eq!(
            (outcome.status, outcome.diagnostics.last().unwrap().place.unwrap().line),
            (Status::Unknown, 2)
        );
    }
}

#[test]
fn a_theory_for_one_model_is_not_used_for_counting_or_export() {
    let text = "SPECIFICATION Partition({1..3}, c, 3). fail <-- c(X,C), c(Y,C), X < Y.";
    let used = session("a.nps", text);
    finish(&mut used.solve(Goal::One, false));
    let export = |session: &Session| session.export(Export::Text).finish().unwrap().text;
    assert_eq!(export(&used), export(&session("a.nps", text)));
    finish(&mut used.solve(Goal::One, false));
    assert_eq!(finish(&mut used.solve(Goal::Count, false)).2.count, 6);
}

#[test]
fn a_program_without_a_model_has_a_scene() {
    let text = "DATABASE edge = {(1,2),(2,3),(1,3)};
        SPECIFICATION Partition({1..3}, colour, 2). Subset(edge, cut). fail <-- edge(X,Y), colour(X,C), colour(Y,C).";
    let (scene, _, outcome) = finish(&mut session("a.nps", text).solve(Goal::One, true));
    let predicates = scene.unwrap().predicates;
    let named = |name| predicates.iter().find(|predicate| predicate.name == name).unwrap();
    let numbers = |numbers: &[i64]| numbers.iter().copied().map(Value::Integer).collect::<Vec<_>>();
    assert_eq!((outcome.status, predicates.len()), (Status::Unsatisfiable, 3));
    assert_eq!(named("edge").fixed.as_ref().unwrap().cells, numbers(&[1, 2, 1, 3, 2, 3]));
    assert_eq!(named("cut").possible.as_ref().unwrap().len, 3);
    let colour = named("colour");
    assert_eq!((colour.role, &colour.fixed, &colour.possible), (PredicateRole::Partition, &None, &None));
    assert_eq!(colour.columns, [numbers(&[1, 2, 3]), numbers(&[0, 1])]);
}

#[test]
fn in_a_choice_scene_only_what_rests_on_no_choice_is_fixed() {
    let text = "d(1..3). e(X) <- d(X). p(X) <- e(X), choice((),(X)). rest(X) <- d(X), not p(X).";
    let (scene, ..) = finish(&mut session("a.dl", text).solve(Goal::One, true));
    let mut fixed: Vec<_> =
        scene.unwrap().predicates.into_iter().filter_map(|each| Some(each.fixed?.name)).collect();
    fixed.sort();
    assert_eq!(fixed, ["d", "e"]);
}

#[test]
fn analysis_places_constants_and_survives_errors() {
    let text = "/* é */ #const n = 3.\nv(1..n). pred s(v).\n#view nonsense.";
    let analysis = session("a.psp", text).analyse();
    let place = analysis.constants[0].place.unwrap();
    assert_eq!((&text[place.start..place.end], place.line, place.column), ("3", 1, 20));
    let size = |name| analysis.predicates.iter().find(|predicate| predicate.name == name).unwrap().size;
    assert_eq!((size("v"), size("s")), (Some(3), None));
    assert!(analysis.diagnostics[0].message.contains("nonsense"));

    let broken = session("a.psp", &format!("{text}\ns(X) -> -> .")).analyse();
    assert_eq!((broken.diagnostics[0].place.unwrap().line, broken.predicates.len()), (4, 2));
}

#[test]
fn an_interrupted_optimisation_gives_a_bound_beyond_its_best_cost() {
    for (sense, best_possible) in [("minimize", 3), ("maximize", 60)] {
        let text = format!("n(1..60). pred s(n). 3 {{ s(X) : n(X) }}. #{sense} {{ 1, X : s(X) }}.");
        let mut run = session("a.psp", &text).solve(Goal::One, false);
        step_to_model(&mut run);
        run.interrupt();
        let outcome = finish(&mut run).2;
        let (cost, bound) = (outcome.cost.unwrap(), outcome.bound.unwrap());
        assert!((cost.min(bound)..=cost.max(bound)).contains(&best_possible), "{cost} {bound}");
    }
}
