//! `groundwork link`.

use std::path::Path;

use groundwork_link::Shared;
use groundwork_protocol::{Diagnostic, Job, Outcome, Settings, Severity, Status};
use groundwork_session::Halt;

use super::{conclude, plain_style};
use crate::arguments::Link;
use crate::inputs;
use crate::report::Extra;

pub(super) fn link(arguments: Link) -> ! {
    conclude(plain_style(arguments.format), Settings::default(), move |settings| {
        let mut job = inputs::read_job(&arguments.input, settings)?;
        job.settings =
            arguments.search.applied_to(Settings { time_limit: arguments.time_limit, ..job.settings });
        shorten_names(&mut job);
        let shared = Shared { job, view: None, pins: Vec::new(), embed: arguments.embed };
        let fragment = groundwork_link::encode(&shared);
        if let Err(error) = groundwork_link::decode(&fragment) {
            let refusal =
                Diagnostic::new(Severity::Error, format!("the page could not open this link: {error}"))
                    .with_hint("leave large data out of the link, and send it as a file");
            return Err(Halt::limit(refusal));
        }
        let base = arguments.base.split('#').next().unwrap_or_default();
        let url = format!("{base}#{fragment}");
        let extra = Extra { text: format!("{url}\n"), json: vec![("url", url.into())] };
        Ok((Outcome::new(Status::Unknown, Vec::new()), extra))
    })
}

/// A link goes to other people, who have no use for the sender's folders.
fn shorten_names(job: &mut Job) {
    let mut taken: Vec<String> = Vec::new();
    for file in &mut job.files {
        let short = Path::new(&file.name).file_name().map_or("file".into(), |name| name.to_string_lossy());
        let short = short.trim_matches(['<', '>']);
        let mut name = short.to_owned();
        let mut copies = 1;
        while taken.contains(&name) {
            copies += 1;
            name = format!("{copies}-{short}");
        }
        file.name.clone_from(&name);
        taken.push(name);
    }
}
