//! The one JSON object of `--format json`. `models` comes first, so that it can be written as it grows.

use std::io::{self, Write};

use groundwork_protocol::{Diagnostic, Job, JsonModel, Model, Outcome, Place};
use serde_json::{Value, json};

use super::Extra;

const OPENING: &str = "{\"models\":[";

pub(super) fn write_model(out: &mut impl Write, model: &Model, number: u64) -> io::Result<()> {
    out.write_all(if number == 1 { OPENING } else { "," }.as_bytes())?;
    out.write_all(b"\n")?;
    Ok(serde_json::to_writer(out, &JsonModel(model))?)
}

pub(super) fn write_end(
    out: &mut impl Write,
    printed: u64,
    outcome: &Outcome,
    job: &Job,
    extra: Extra,
) -> io::Result<()> {
    write!(out, "{}]", if printed == 0 { OPENING } else { "\n" })?;
    let stats = &outcome.stats;
    let mut fields = vec![
        ("status", json!(outcome.status)),
        ("complete", json!(outcome.complete)),
        ("count", json!(outcome.count)),
    ];
    fields.extend(outcome.cost.map(|cost| ("cost", json!(cost))));
    fields.extend(outcome.bound.map(|bound| ("bound", json!(bound))));
    fields.extend(extra.json);
    fields.push(("diagnostics", outcome.diagnostics.iter().map(|each| diagnostic_json(each, job)).collect()));
    fields.push((
        "stats",
        json!({
            "atoms": stats.atoms,
            "variables": stats.variables,
            "constraints": stats.constraints,
            "decisions": stats.decisions,
            "conflicts": stats.conflicts,
            "propagations": stats.propagations,
            "restarts": stats.restarts,
            "read_seconds": to_microseconds(stats.read_seconds),
            "ground_seconds": to_microseconds(stats.ground_seconds),
            "search_seconds": to_microseconds(stats.search_seconds),
        }),
    ));
    for (name, value) in fields {
        write!(out, ",\"{name}\":{value}")?;
    }
    writeln!(out, "}}")
}

fn to_microseconds(seconds: f64) -> f64 {
    (seconds * 1e6).round() / 1e6
}

/// The three keys are there, as `null`, also when no place is to blame.
pub(crate) fn place_json(place: Option<Place>, job: &Job) -> Value {
    json!({
        "file": place.and_then(|place| job.files.get(place.file)).map(|file| &file.name),
        "line": place.map(|place| place.line),
        "column": place.map(|place| place.column),
    })
}

fn diagnostic_json(diagnostic: &Diagnostic, job: &Job) -> Value {
    let placed = |place, message: &str| {
        let mut object = place_json(place, job);
        object["message"] = json!(message);
        object
    };
    let mut object = placed(diagnostic.place, &diagnostic.message);
    object["severity"] = json!(diagnostic.severity);
    object["hints"] = json!(diagnostic.hints);
    object["related"] = diagnostic.related.iter().map(|(place, label)| placed(Some(*place), label)).collect();
    object
}
