//! `groundwork check`.

use groundwork_protocol::{Outcome, PredicateRole, PredicateSummary, Severity, Status};
use serde_json::{Value, json};

use super::{conclude, open, plain_style};
use crate::arguments::Check;
use crate::report::{Extra, plural};

pub(super) fn check(arguments: Check) -> ! {
    conclude(plain_style(arguments.format), arguments.limits.settings(), move |settings| {
        let session = open(&arguments.input, settings)?;
        session.check()?;
        let analysis = session.analyse();
        let warnings = analysis.diagnostics.iter().filter(|each| each.severity == Severity::Warning).count();
        let mut text: String = analysis.predicates.iter().map(predicate_line).collect();
        text += &format!("No errors, {}.\n", plural(warnings as u64, "warning"));
        let json = vec![("predicates", analysis.predicates.iter().map(predicate_json).collect())];
        Ok((Outcome::new(Status::Unknown, analysis.diagnostics), Extra { text, json }))
    })
}

fn role_name(role: PredicateRole) -> &'static str {
    use PredicateRole::*;
    match role {
        Data => "data",
        Subset | Permutation | Partition | Function | Free => "guessed",
        Defined => "defined",
    }
}

fn predicate_line(predicate: &PredicateSummary) -> String {
    let size = predicate.size.map(|size| format!(", {}", plural(size as u64, "tuple"))).unwrap_or_default();
    format!("{}/{}: {}{size}\n", predicate.name, predicate.arity, role_name(predicate.role))
}

fn predicate_json(predicate: &PredicateSummary) -> Value {
    json!({"name": predicate.name, "arity": predicate.arity, "role": role_name(predicate.role), "size": predicate.size})
}
