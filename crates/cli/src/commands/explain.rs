//! `groundwork explain`.

use std::fmt::Write;
use std::mem::ManuallyDrop;

use groundwork_protocol::classroom::{Explanation, Line};
use groundwork_protocol::{Job, Outcome, Status};
use serde_json::json;

use super::{conclude, note, open, plain_style};
use crate::arguments::Explain;
use crate::report::{Extra, Style, place_json, plural};
use crate::supervisor;

pub(super) fn explain(arguments: Explain) -> ! {
    let style = Style { stats: arguments.stats, ..plain_style(arguments.format) };
    conclude(style, arguments.search.applied_to(arguments.effort.settings()), move |settings| {
        let session = open(&arguments.input, settings)?;
        let mut explaining = ManuallyDrop::new(session.explain());
        let explanation = loop {
            if supervisor::interrupted() {
                explaining.interrupt();
            }
            match explaining.step() {
                Some(explanation) => break explanation,
                None => note(&explaining.watcher()),
            }
        };
        let job = session.job();
        let instance_json = |instance: &Line| {
            let mut object = place_json(instance.place, job);
            object["instance"] = json!(instance.text);
            object["constraint"] = json!(instance.note);
            object
        };
        let json = vec![
            ("core", explanation.statements.iter().map(|&place| place_json(Some(place), job)).collect()),
            ("instances", explanation.instances.iter().map(instance_json).collect()),
            ("minimal", json!(explanation.minimal)),
        ];
        let extra = Extra { text: text(&explanation, job), json };
        let outcome = Outcome {
            complete: explanation.status == Status::Unsatisfiable,
            cut_short: explanation.cut_short,
            stats: explaining.watcher().progress().stats,
            ..Outcome::new(explanation.status, explanation.diagnostics)
        };
        Ok((outcome, extra))
    })
}

fn text(explanation: &Explanation, job: &Job) -> String {
    let Explanation { status, statements, instances, .. } = explanation;
    match status {
        Status::Error => return String::new(),
        Status::Unknown => return "Unknown: stopped before an answer.\n".into(),
        Status::Satisfiable | Status::Optimal => {
            return "Satisfiable: there is no conflict to explain.\n".into();
        }
        Status::Unsatisfiable => {}
    }
    let mut out = format!("Unsatisfiable: no model satisfies {}.\n\n", these(statements.len(), "statement"));
    for &place in statements {
        let _ = writeln!(out, "  {}:{}: {}", job.files[place.file].name, place.line, job.quote(place));
    }
    if !instances.is_empty() {
        let _ = writeln!(out, "\nThe conflict lies in {}.\n", these(instances.len(), "instance"));
    }
    for instance in instances {
        let _ = writeln!(out, "  {}: {}", instance.text, instance.note);
    }
    out + if explanation.minimal {
        "\nNone of them can be left out.\n"
    } else {
        "\nThis core may not be minimal.\n"
    }
}

fn these(count: usize, noun: &str) -> String {
    if count == 1 { format!("this {noun}") } else { format!("these {}", plural(count as u64, noun)) }
}
