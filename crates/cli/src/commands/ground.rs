//! `groundwork ground` and `decode`: the way out to any SAT solver, and the way back.

use groundwork_protocol::{File, FileKind, Job, Outcome, Status};
use groundwork_session::{Encoding, Export};

use super::{conclude, note, open, share};
use crate::arguments::{self, Decode, Format, Ground, GroundFormat};
use crate::inputs::Reader;
use crate::report::{self, Extra, Style};
use crate::supervisor;

pub(super) fn ground(arguments: Ground) -> ! {
    let encoding = arguments.encoding.map(|encoding| match encoding {
        arguments::Encoding::Compact => Encoding::Compact,
        arguments::Encoding::Paper => Encoding::Paper,
    });
    let export = match (arguments.format, encoding) {
        (Some(GroundFormat::Dimacs), None) => Export::Dimacs(Encoding::Compact),
        (Some(GroundFormat::Text), Some(encoding)) => Export::Clauses(encoding),
        (_, Some(encoding)) => Export::Dimacs(encoding),
        (_, None) => Export::Text,
    };
    let format = if arguments.format == Some(GroundFormat::Json) { Format::Json } else { Format::Text };
    let style = Style { format, stats: arguments.stats, ..Style::default() };
    conclude(style, arguments.effort.settings(), move |settings| {
        let mut work = open(&arguments.input, settings)?.export(export);
        let exported = loop {
            if supervisor::interrupted() {
                work.interrupt();
            }
            let result = work.step();
            note(&work.watcher());
            if let Some(result) = result {
                break result?;
            }
        };
        let outcome =
            Outcome { stats: work.progress().stats, ..Outcome::new(Status::Unknown, exported.diagnostics) };
        Ok(match format {
            Format::Json => {
                (outcome, Extra { json: vec![("theory", exported.text.into())], ..Extra::default() })
            }
            _ => (outcome, Extra { text: exported.text, ..Extra::default() }),
        })
    })
}

pub(super) fn decode(arguments: Decode) -> ! {
    let style = Style { format: arguments.format, verdict: true, ..Style::default() };
    conclude(style, arguments.limits.settings(), move |settings| {
        let mut reader = Reader::new(settings.limits.input);
        let (name, text) = reader.read(&arguments.cnf)?;
        let (answer_name, answer) = reader.read(&arguments.solver_output)?;
        let job =
            share(Job { files: vec![File { name, text, kind: FileKind::Cnf }], settings, ..Job::default() });
        let (model, outcome) =
            groundwork_session::Session::new(job, supervisor::seconds).decode(&answer_name, &answer)?;
        model.inspect(|model| report::lock().model(model));
        Ok((outcome, Extra::default()))
    })
}
