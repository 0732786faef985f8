//! Finds boards: pairs as pieces, and triples in which two arguments name a square.

use groundwork_protocol::{PredicateRole, Value};

use super::shape::{Predicate, all_different, common};
use super::{Fit, Proposal};
use crate::facts::{integer, locate, position};
use crate::view::{Kind, Role, View};

pub(super) fn propose(answer: &Predicate, data: &[Predicate]) -> Option<Proposal> {
    if answer.columns.iter().any(Vec::is_empty) {
        return None;
    }
    match answer.arity() {
        2 => Some(pieces(answer, data)),
        3 => values(answer, data),
        _ => None,
    }
}

fn pieces(answer: &Predicate, data: &[Predicate]) -> Proposal {
    let mut view = View::new(Kind::Board).with(Role::Pieces, answer.source(&[0, 1]));
    let square = answer.is_range(0) && answer.columns[0] == answer.columns[1] && answer.columns[0].len() > 1;
    // Rows, columns and both diagonals.
    let peaceful = [(1, 0), (0, 1), (1, 1), (1, -1)].iter().all(|&(down, across): &(i64, i64)| {
        let line = |row: &[Value]| {
            Some(integer(&row[0])?.wrapping_mul(down).wrapping_add(integer(&row[1])?.wrapping_mul(across))
                as u64)
        };
        square && all_different(answer.rows().filter_map(line).collect())
    });
    let queens = peaceful
        && match answer.tuples {
            Some(tuples) => tuples.len * 2 > answer.columns[0].len(),
            None => {
                answer.info.role != PredicateRole::Partition && answer.info.role != PredicateRole::Defined
            }
        };
    if !queens {
        // A function is better seen as bins or bars, unless it is one to one.
        let is_matrix = !answer.is_guessed_function() && (!answer.is_key(&[0]) || answer.is_key(&[1]));
        let fit = if is_matrix || answer.info.role == PredicateRole::Permutation {
            Fit::Fair
        } else {
            Fit::Possible
        };
        return Proposal { fit, view };
    }
    let avoided = |other: &&Predicate| {
        let is_free = |row| !answer.tuples.is_some_and(|tuples| locate(tuples, row).1);
        answer.tuples.is_some() && other.arity() == 2 && lies_on(other, answer) && other.rows().all(is_free)
    };
    view.sources.extend(data.iter().find(avoided).map(|blocked| (Role::Blocked, blocked.source(&[0, 1]))));
    view.flags.push("queens");
    Proposal { fit: if answer.tuples.is_some() { Fit::Strong } else { Fit::Good }, view }
}

/// Whether each argument of `other` takes only values that it has in `answer`.
fn lies_on(other: &Predicate, answer: &Predicate) -> bool {
    let within = |(own, all): (&Vec<_>, &Vec<_>)| !own.is_empty() && common(own, all) == own.len();
    other.info.name != answer.info.name && other.columns.iter().zip(&answer.columns).all(within)
}

fn values(answer: &Predicate, data: &[Predicate]) -> Option<Proposal> {
    // Where each value of one argument occurs once, as a lecture does in a timetable, that is what is placed.
    let placed = (0..3).find(|&column| answer.tuples.is_some() && answer.is_function_of(column));
    let orders = [[1, 2, 0], [0, 2, 1], [0, 1, 2]];
    let fits = |order: &[usize; 3]| answer.is_key(&order[..2]);
    let order = placed.map(|column| orders[column]).into_iter().chain(orders.into_iter().rev()).find(fits)?;
    let (rows, columns) = (answer.columns[order[0]].len(), answer.columns[order[1]].len());
    let mut view = View::new(Kind::Board).with(Role::Values, answer.source(&order));

    let is_clue = |other: &&Predicate| {
        let kept = |row| answer.tuples.is_none_or(|tuples| locate(tuples, row).1);
        other.arity() == 3 && lies_on(other, answer) && other.rows().all(kept)
    };
    let squares = rows.saturating_mul(columns);
    let full = answer.tuples.is_none() || answer.len() == squares;
    view.sources
        .extend(data.iter().find(is_clue).filter(|_| full).map(|given| (Role::Given, given.source(&order))));

    let side = rows.isqrt();
    if side > 1 && side * side == rows && columns == rows && answer.columns[order[2]].len() == rows {
        let in_box = |row: &[Value]| {
            let [down, across, value] =
                order.map(|column| position(&answer.columns[column], &row[column]).unwrap_or(0));
            ((down / side * side + across / side) * rows + value) as u64
        };
        view.number = all_different(answer.rows().map(in_box).collect()).then_some(side as i64);
    }
    let fit = match () {
        _ if full && answer.tuples.is_some() => Fit::Strong,
        _ if full || answer.len() * 3 >= squares => Fit::Good,
        _ => Fit::Possible,
    };
    Some(Proposal { fit, view })
}
