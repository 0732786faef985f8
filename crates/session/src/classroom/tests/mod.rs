//! The classroom's answers, as a host gets them.

mod cores;
mod details;
mod steps;
mod what_if;

use groundwork_protocol::classroom::{Pin, Question, Reply};

use super::Classroom;
use crate::tests::job;

const QUEENS: &str = "DATABASE n = 8;
SPECIFICATION
  Permutation({1..n}, q).
  fail <-- q(R1,C1), q(R2,C2), R1 < R2, R2 - R1 == abs(C1 - C2).";

const CYCLE: &str = "vtx(1..3). edge(1,2). edge(2,3). edge(3,1). edge(2,1). start(1).
hc(X,Y) -> edge(X,Y).
vtx(X) -> 1 { hc(X,Y) : vtx(Y) } 1.
visit(X) <- start(X).
visit(Y) <- visit(X), hc(X,Y).
vtx(X) -> visit(X).";

const DIJKSTRA: &str = "g(a,b,1). g(b,c,2). g(a,c,5). g(c,b,1).
dist(a,0).
dist(Y,C) <- dist(X,C1), g(X,Y,C2), Y != a, C = C1 + C2, choice-least((Y),(C)).";

fn classroom(name: &str, text: &str) -> Classroom {
    Classroom::new(job(name, text), || 0.0)
}

/// `not p(1)` forbids.
fn pins(atoms: &[&str]) -> Vec<Pin> {
    let pin = |text: &&str| Pin {
        atom: text.trim_start_matches("not ").into(),
        required: !text.starts_with("not "),
    };
    atoms.iter().map(pin).collect()
}

/// The replies before [`Reply::Done`].
fn ask(classroom: &mut Classroom, question: Question) -> Vec<Reply> {
    classroom.ask(question);
    let mut replies = Vec::new();
    while replies.pop_if(|last| *last == Reply::Done).is_none() {
        replies.extend(classroom.step());
    }
    replies
}

fn written<T: ToString>(items: impl IntoIterator<Item = T>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}
