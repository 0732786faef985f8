//! `--solver`, `ground --format dimacs` and `decode`, with CaDiCaL and with solvers that misbehave.

use std::fs;
use std::process::Command;

use serde_json::json;

use crate::stopping::{has_ended, interrupt, wait_for};
use crate::support::{BEST_PAIR, Folder, Ran, has_cadical, last_message};

/// Satisfiable, with one variable for `a` and one for `b`, and not by making both false.
const EITHER: &str = "a | b.";

fn solve_with(script: &str) -> (i32, serde_json::Value) {
    Folder::with(&[("a.psp", EITHER), ("solver.sh", script)]).json("solve a.psp --solver 'sh solver.sh'")
}

#[test]
fn a_failed_solver_is_never_no_model() {
    for (script, complaint) in [
        ("kill -SEGV $$", "crashed (signal: 11"),
        ("echo 's UNSATISFIABLE'; echo 'out of cheese' >&2; exit 1", "out of cheese"),
        ("exit 20", "no answer"),
        ("echo 'hello world'", "hello world"),
        ("yes", "far more"),
        ("echo 's SATISFIABLE'; echo 'v -1 -2 0'; exit 10", "no model: it breaks"),
        ("echo 's UNSATISFIABLE'; exit 10", "exit status"),
    ] {
        let (status, result) = solve_with(script);
        assert_eq!((status, &result["status"]), (1, &json!("error")), "{script}");
        assert!(last_message(&result).contains(complaint), "{script}: {result}");
    }
}

#[test]
fn a_solver_that_gives_up_is_unknown() {
    let (status, result) = solve_with("echo 's UNKNOWN'");
    assert_eq!((status, &result["status"]), (3, &json!("unknown")));
}

#[test]
fn the_command_meets_no_shell() {
    let folder = Folder::with(&[("a.psp", EITHER)]);
    assert_eq!(folder.json("solve a.psp --solver 'true ; touch made $(touch made) > made'").0, 1);
    assert!(!folder.path().join("made").exists());
    assert!(last_message(&folder.json("solve a.psp --solver ./absent").1).contains("could not be started"));
}

#[test]
fn the_cnf_comes_as_a_path_and_on_standard_input() {
    let answer = "&& echo 's SATISFIABLE' && echo 'v 1 2 0'";
    for (test, words) in
        [("cmp - \"$1\"", ""), ("cmp - \"${1#--in=}\"", "--in={} x"), ("test $# = 1 && grep -q 'p cnf'", "-")]
    {
        let folder = Folder::with(&[("a.psp", EITHER), ("solver.sh", &format!("{test} {answer}"))]);
        let (_, result) = folder.json(&format!("solve a.psp --solver 'sh solver.sh {words}'"));
        assert_eq!(result["models"], json!([{"a": [[]], "b": [[]]}]), "{words}: {result}");
    }
}

#[test]
fn a_stop_ends_the_solver_with_its_children_and_its_file() {
    for time_limit in ["--time-limit 1.5", ""] {
        let script = "sleep 100 & echo $! > pid.tmp; mv pid.tmp pid; wait";
        let folder = Folder::with(&[("a.psp", EITHER), ("solver.sh", script)]);
        let command = format!("solve a.psp --solver 'sh solver.sh' --format json {time_limit}");
        let child = folder.command(&command).spawn().unwrap();
        let sleeper = wait_for(|| fs::read_to_string(folder.path().join("pid")).ok());
        if time_limit.is_empty() {
            interrupt(&child);
        }
        let ran = Ran::from(child.wait_with_output().unwrap());
        assert_eq!((ran.status, &ran.json()["status"]), (3, &json!("unknown")));
        wait_for(|| has_ended(sleeper.trim()).then_some(()));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3, "the CNF is left behind");
    }
}

#[test]
fn an_answer_decodes_to_the_model_that_solve_finds() {
    const NAMES: &str = r#"v("a b", 1). v("x,\"y\")", -2). w(V) <- v(V,_). p(X,Y) -> v(X,Y).
        p("a b", 1) | q. p("a b", 1) -> q. q -> p("x,\"y\")", -2). p("a b", 1), q -> false. #show p, q, w."#;
    if !has_cadical() {
        return;
    }
    let folder =
        Folder::with(&[("names.psp", NAMES), ("best.psp", BEST_PAIR), ("none.psp", "a. a -> false.")]);
    let round_trip = |program: &str, flags: &str| {
        folder.write("a.cnf", folder.run(&format!("ground {program} --format dimacs {flags}")).out);
        folder.write(
            "answer",
            Command::new("cadical").arg(folder.path().join("a.cnf")).output().unwrap().stdout,
        );
        folder.json("decode a.cnf answer")
    };
    for flags in ["", "--encoding paper"] {
        assert_eq!(round_trip("names.psp", flags).1["models"], folder.json("solve names.psp").1["models"]);
    }
    assert_eq!(round_trip("none.psp", "").1["status"], "unsatisfiable");
    let (_, best) = round_trip("best.psp", "");
    assert_eq!(best["cost"], 5 * best["models"][0]["s"].as_array().unwrap().len());
}

#[test]
fn decode_checks_the_answer() {
    let folder = Folder::with(&[("a.cnf", "p cnf 2 2\n1 2 0\n-1 0\n")]);
    let decode = |answer| {
        let ran = folder.feed("decode a.cnf - --format json", answer);
        (ran.status, ran.json())
    };
    assert_eq!(decode("SAT\n-1 2 0\n").1["models"], json!([{"x": [[2]]}]));
    let (status, broken) = decode("s SATISFIABLE\nv 1 2 0\n");
    assert_eq!((status, &broken["diagnostics"][0]["line"]), (1, &json!(3)));
    assert_eq!((decode("").0, decode("s UNKNOWN\n").0), (1, 3));
}
