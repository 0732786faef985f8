//! The dictionary in a DIMACS file's comments, written and read.
//!
//! It holds all that decoding needs, so the program need not be at hand:
//!
//! ```text
//! c groundwork dictionary 1
//! c show colour/2         a predicate of the model
//! c atom 7 colour(2,red)  true when the literal is
//! c fact colour(1,red)    true in every model
//! c cost 10               the cost when no weighted literal is true
//! c weight -7 3           added to the cost when the literal is true
//! ```

use std::fmt::Write;

use groundwork_ground::Truth;
use groundwork_protocol::{Atom, Model, Relation, Value};
use groundwork_slices::Meter;
use groundwork_syntax::{Diagnostic, Span};

use crate::grounded::{Grounded, shown, visible};
use crate::values::sorted_rows;

const TITLE: &str = "groundwork dictionary";
const VERSION: &str = "1";

pub(super) async fn write(grounded: &Grounded, meter: &Meter) -> String {
    let mut out = format!("c {TITLE} {VERSION}\n");
    for (_, predicate) in shown(&grounded.program) {
        let _ = writeln!(out, "c show {}/{}", predicate.name, predicate.arity);
    }
    let dictionary = &grounded.dictionary;
    for (id, predicate) in
        visible(&grounded.program).filter(|&(id, each)| each.shown || !dictionary.is_fixed(id))
    {
        let tuples = dictionary.tuples(id);
        for row in sorted_rows(&dictionary.values, tuples.cells(), tuples.arity(), tuples.len()) {
            let (truth, atom) = (dictionary.truth(id, row as usize), grounded.atom(id, row as usize));
            if let Some(lit) = truth.lit() {
                let _ = writeln!(out, "c atom {} {atom}", lit.to_dimacs());
            } else if truth == Truth::TRUE && predicate.shown {
                let _ = writeln!(out, "c fact {atom}");
            }
            meter.spend(10).await;
        }
    }
    if let Some(objective) = &grounded.theory.objective {
        let _ = writeln!(out, "c cost {}", grounded.user_cost(objective.offset));
        for &(lit, weight) in &objective.terms {
            let _ = writeln!(out, "c weight {} {}", lit.to_dimacs(), grounded.user_cost(weight));
        }
    }
    out
}

/// A predicate's name, arity and true tuples.
type Gathered = (String, usize, Vec<Vec<Value>>);

/// The model that `assignment` stands for in the CNF `text`.
pub(crate) fn read_model(text: &str, assignment: &[bool]) -> Result<Model, Diagnostic> {
    let mut start = 0;
    let mut comments = text.split_inclusive('\n').filter_map(|line| {
        let span = Span { file: 0, start, end: start + line.trim_end().len() as u32 };
        start += line.len() as u32;
        Some((span, line.strip_prefix("c ")?.trim()))
    });
    let Some((span, version)) = comments.find_map(|(span, line)| Some((span, line.strip_prefix(TITLE)?)))
    else {
        let rows = (1..)
            .zip(assignment)
            .filter(|(_, holds)| **holds)
            .map(|(number, _)| vec![Value::Integer(number)]);
        return Ok(Model { relations: vec![relation(("x".into(), 1, rows.collect()))], cost: None });
    };
    if version.trim() != VERSION {
        return Err(Diagnostic::error(span, "this dictionary is from a newer Groundwork")
            .with_hint("update Groundwork"));
    }
    let (mut gathered, mut cost) = (Vec::new(), None);
    for (span, line) in comments {
        read_entry(line, assignment, &mut gathered, &mut cost).ok_or_else(|| {
            Diagnostic::error(span, "this line of the dictionary is damaged").with_hint("write the CNF again")
        })?;
    }
    Ok(Model { relations: gathered.into_iter().map(relation).collect(), cost })
}

fn relation((name, arity, mut rows): Gathered) -> Relation {
    rows.sort_unstable();
    rows.dedup();
    Relation { name, arity, len: rows.len(), cells: rows.concat() }
}

/// Other comments are passed over.
fn read_entry(
    line: &str,
    assignment: &[bool],
    gathered: &mut Vec<Gathered>,
    cost: &mut Option<i64>,
) -> Option<()> {
    let (keyword, rest) = line.split_once(' ').unwrap_or((line, ""));
    let (holds, rest) = if matches!(keyword, "atom" | "weight") {
        let (literal, rest) = rest.split_once(' ')?;
        let literal: i32 = literal.parse().ok()?;
        (*assignment.get((literal.unsigned_abs() as usize).checked_sub(1)?)? == (literal > 0), rest)
    } else {
        (true, rest)
    };
    match keyword {
        "show" => {
            let (name, arity) =
                rest.split_once('/').filter(|(name, _)| name.starts_with(char::is_alphabetic))?;
            let is_name =
                !name.contains(|character: char| character.is_ascii_punctuation() && character != '_');
            gathered.push((name.into(), arity.parse::<u16>().ok().filter(|_| is_name)?.into(), Vec::new()));
        }
        "atom" | "fact" if holds => {
            let Atom { predicate: name, arguments: tuple } = Atom::parse(rest)?;
            if let Some((_, arity, rows)) = gathered.iter_mut().find(|(shown, ..)| *shown == name) {
                rows.push(Some(tuple).filter(|tuple| tuple.len() == *arity)?);
            }
        }
        "cost" => *cost = Some(rest.parse().ok()?),
        "weight" if holds => *cost = Some((*cost)?.checked_add(rest.parse().ok()?)?),
        _ => {}
    }
    Some(())
}
