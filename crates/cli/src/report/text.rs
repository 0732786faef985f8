//! Models, verdicts and statistics for a person to read.

use std::fmt::Write as _;
use std::io::{self, Write};

use groundwork_protocol::{Model, Outcome, Stats, Status, write_atom};

const LINE_WIDTH: usize = 100;

/// Each predicate starts a line.
pub(super) fn write_model(out: &mut impl Write, model: &Model, number: u64) -> io::Result<()> {
    match model.cost {
        Some(cost) => writeln!(out, "Model {number}, cost {cost}")?,
        None => writeln!(out, "Model {number}")?,
    }
    let mut atom = String::new();
    for relation in model.relations.iter().filter(|relation| relation.len > 0) {
        out.write_all(b" ")?;
        let mut used = 1;
        for row in relation.rows() {
            atom.clear();
            atom.push(' ');
            let _ = write_atom(&mut atom, &relation.name, row);
            let width = atom.chars().count();
            if used > 1 && used + width > LINE_WIDTH {
                out.write_all(b"\n ")?;
                used = 1;
            }
            out.write_all(atom.as_bytes())?;
            used += width;
        }
        out.write_all(b"\n")?;
    }
    if model.relations.iter().all(|relation| relation.len == 0) {
        writeln!(out, "  (no shown atom is true)")?;
    }
    writeln!(out)
}

pub(crate) fn plural(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// One line that starts with the status. After an error the diagnostics say it all.
pub(super) fn verdict(outcome: &Outcome, only_optimal: bool) -> String {
    let tally = |noun| match plural(outcome.count, noun) {
        models if outcome.complete => format!("{models}, and no more"),
        models if outcome.cut_short => format!("{models} before the stop; there may be more"),
        models => format!("{models}; there may be more"),
    };
    match (outcome.status, outcome.cost) {
        (Status::Error, _) => String::new(),
        (Status::Unknown, _) => "Unknown: stopped before an answer.\n".into(),
        (Status::Unsatisfiable, _) => "Unsatisfiable: there is no model.\n".into(),
        (Status::Optimal, Some(cost)) if only_optimal => {
            format!("Optimal: cost {cost}; {}.\n", tally("optimal model"))
        }
        (Status::Optimal, Some(cost)) => format!("Optimal: cost {cost}.\n"),
        (_, Some(cost)) => {
            let bound =
                outcome.bound.map(|bound| format!(" No model is better than {bound}.")).unwrap_or_default();
            format!("Satisfiable: cost {cost} is the best so far, and not proved optimal.{bound}\n")
        }
        (_, None) => format!("Satisfiable: {}.\n", tally("model")),
    }
}

pub(super) fn stats(stats: &Stats) -> String {
    let mut out = String::new();
    for (name, count) in [
        ("atoms", stats.atoms),
        ("variables", stats.variables),
        ("constraints", stats.constraints),
        ("decisions", stats.decisions),
        ("conflicts", stats.conflicts),
        ("propagations", stats.propagations),
        ("restarts", stats.restarts),
    ] {
        let _ = writeln!(out, "{name:<14}{count:>12}");
    }
    for (name, seconds) in
        [("read", stats.read_seconds), ("ground", stats.ground_seconds), ("search", stats.search_seconds)]
    {
        let _ = writeln!(out, "{name:<14}{seconds:>12.3} s");
    }
    out
}
