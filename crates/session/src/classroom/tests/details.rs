use groundwork_protocol::classroom::{Lines, List};
use groundwork_protocol::{Atom, Model};

use super::*;

fn lines(classroom: &mut Classroom, question: Question) -> Lines {
    match &ask(classroom, question)[..] {
        [Reply::Lines(lines)] => lines.clone(),
        other => panic!("{other:?}"),
    }
}

fn first_model(classroom: &mut Classroom) -> Model {
    match ask(classroom, Question::WhatIf { pins: Vec::new(), skip: 0 }).remove(0) {
        Reply::Model(model) => model,
        other => panic!("{other:?}"),
    }
}

fn derivation(name: &str, text: &str, atom: &str) -> Vec<String> {
    let mut classroom = classroom(name, text);
    let model = first_model(&mut classroom);
    let derived = lines(&mut classroom, Question::Lines { list: List::Derived(model.clone()), from: 0 });
    assert!(derived.lines.iter().any(|line| line.text == atom));
    let tree = lines(&mut classroom, Question::Derivation { model, atom: Atom::parse(atom).unwrap() });
    written(tree.lines.iter().map(|line| format!("{} {} {}", line.number, line.text, line.note)))
}

#[test]
fn a_derivation_leads_down_to_facts_and_guesses() {
    let expected = [
        "0 visit(3) by line 5 with Y=3, X=2",
        "1 hc(2,3) is guessed",
        "1 visit(2) by line 5 with Y=2, X=1",
        "2 hc(1,2) is guessed",
        "2 visit(1) by line 4 with X=1",
        "3 start(1) is a fact",
    ];
    assert_eq!(derivation("a.psp", CYCLE, "visit(3)"), expected);
    let expected = [
        "0 dist(c,3) by line 3 with Y=c, C=3, X=b, C1=1, C2=2",
        "1 g(b,c,2) is a fact",
        "1 dist(b,1) by line 3 with Y=b, C=1, X=a, C1=0, C2=1",
        "2 g(a,b,1) is a fact",
        "2 dist(a,0) is a fact",
    ];
    assert_eq!(derivation("a.dl", DIJKSTRA, "dist(c,3)"), expected);
}

#[test]
fn a_derivation_names_what_must_be_false() {
    let text = "DATABASE d = {1};\nSPECIFICATION Subset(d, s).\nout(X) <-- d(X), NOT s(X).\nfail <-- s(X).";
    assert_eq!(
        derivation("a.nps", text, "out(1)"),
        ["0 out(1) by line 3 with X=1", "1 s(1) is false", "1 d(1) is a fact"]
    );
}

#[test]
fn each_statement_has_its_size_its_time_and_its_instances() {
    let ticks = std::cell::Cell::new(0.0);
    let mut classroom = Classroom::new(job("a.nps", QUEENS), move || ticks.replace(ticks.get() + 0.001));
    let statements = lines(&mut classroom, Question::Lines { list: List::Statements, from: 0 });
    // A row and a column each; then the pairs of squares on a diagonal.
    assert_eq!(statements.lines.iter().map(|line| line.number).collect::<Vec<_>>(), [16, 280]);
    assert!(statements.lines.iter().all(|line| line.note.starts_with(|first: char| first.is_ascii_digit())));
    let page = lines(&mut classroom, Question::Lines { list: List::Instances(1), from: 200 });
    assert_eq!((page.total, page.from, page.lines.len()), (280, 200, 80));
    assert!(page.lines[0].note.ends_with("cannot both hold"));
}

#[test]
fn the_papers_cnf_is_listed_with_its_dictionary() {
    let mut classroom = classroom("a.nps", QUEENS);
    let cnf = lines(&mut classroom, Question::Lines { list: List::Cnf { paper: true }, from: 0 });
    assert_eq!((&cnf.summary[..], cnf.total), ("736 clauses over 64 variables.", 8 + 16 * 28 + 280));
    assert_eq!((&cnf.lines[1].text[..], &cnf.lines[1].note[..]), ("-1 -2 0", "not q(1,1) or not q(1,2)"));
    let dictionary =
        lines(&mut classroom, Question::Lines { list: List::Dictionary { paper: true }, from: 8 });
    assert_eq!((&dictionary.lines[0].text[..], &dictionary.lines[0].note[..]), ("9", "q(2,1)"));
}

#[test]
fn a_question_that_fails_says_why_and_spoils_no_other() {
    let mut classroom = classroom("a.dl", DIJKSTRA);
    let replies = ask(&mut classroom, Question::Lines { list: List::Statements, from: 0 });
    assert!(matches!(&replies[..], [Reply::Stopped(reason)] if reason.contains("no CNF")));
    assert_eq!(first_model(&mut classroom).relations[0].len, 3);
}
