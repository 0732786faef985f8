//! Files that come from disk or the clipboard, and files that leave. A worker decodes them, as the command line does.

mod placement;
mod tabs;

use std::rc::Rc;

use groundwork_protocol::{File, FileKind, Job, input_too_large};
use groundwork_web_pictures::download;
use groundwork_web_wire::{Build, Connection, Opened, Reply, Request, Upload};
use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::JsCast;

pub(crate) use self::placement::looks_like_data;
use self::placement::{Placement, is_program, place};
use crate::app::App;
use crate::notices::Notice;
use crate::project::Project;
use crate::view::Dialog;
use crate::wording::{describe, sentence};

const PASTED: &str = "pasted";
const EXPORTING: &str = "Translating to CNF…";

#[derive(Default)]
pub(crate) struct Transfers {
    /// Files are on their way in.
    pub(crate) busy: bool,
    reader: Option<Rc<Connection>>,
    exporter: Option<Rc<Connection>>,
    /// Decoded, and waiting until the kind of each is known.
    arrivals: Vec<Opened>,
    /// What was kept out of the editor because it looked like data.
    intercepted: Option<String>,
}

pub(crate) fn listed(files: &web_sys::FileList) -> Vec<web_sys::File> {
    (0..files.length()).filter_map(|position| files.get(position)).collect()
}

impl App {
    pub(crate) fn open_from_disk(&mut self, files: Vec<web_sys::File>) {
        let (limit, mut size) = (self.settings().limits.input, 0.0);
        for file in &files {
            size += file.size();
            if size > limit as f64 {
                return self.report(&input_too_large(&file.name(), limit));
            }
        }
        if files.is_empty() {
            return;
        }
        self.transfers = Transfers { busy: true, ..Transfers::default() };
        let contents: Array = files.iter().map(|file| file.array_buffer()).collect();
        self.handle.after(Promise::all(&contents), move |app, contents| match contents {
            Some(contents) => {
                let contents: Array = contents.unchecked_into();
                let upload = |(file, buffer): (&web_sys::File, _)| Upload {
                    name: file.name(),
                    bytes: Uint8Array::new(&buffer).to_vec(),
                };
                app.decode(files.iter().zip(contents.iter()).map(upload).collect());
            }
            None => app.report("that could not be read; a folder cannot be opened, but its files can"),
        });
    }

    pub(crate) fn open_pasted(&mut self, text: String, meant_for_editor: bool) {
        let intercepted = meant_for_editor.then(|| text.clone());
        self.transfers = Transfers { busy: true, intercepted, ..Transfers::default() };
        self.decode(vec![Upload { name: PASTED.into(), bytes: text.into_bytes() }]);
    }

    fn decode(&mut self, uploads: Vec<Upload>) {
        let reader = self.handle.connect(Build::Lean, |app, reply| {
            (app.transfers.reader, app.transfers.busy) = (None, false);
            match reply {
                Reply::Read(opened) => {
                    app.transfers.arrivals = opened;
                    app.settle_arrivals();
                }
                Reply::Crashed(reason) => app.report(&format!("the files could not be read: {reason}")),
                _ => app.report("the files are too large for this browser's memory"),
            }
        });
        reader.send(&Request::Read(uploads));
        self.transfers.reader = Some(reader);
    }

    /// Answers the question about the first file of unknown kind.
    pub(crate) fn give_kind(&mut self, mut kind: FileKind) {
        if let Some(file) = self.transfers.arrivals.iter_mut().find(|file| file.kind.is_none()) {
            if let FileKind::Table { relation, .. } = &mut kind {
                relation.clone_from(&file.relation);
            }
            file.kind = Some(kind);
        }
        self.settle_arrivals();
    }

    fn settle_arrivals(&mut self) {
        let mut files = Vec::new();
        for Opened { name, text, kind, relation } in &self.transfers.arrivals {
            if text.contains('\0') {
                let reason = format!("“{name}” is not text; from a spreadsheet, save it as CSV first");
                return self.report(&reason);
            }
            let rows = || FileKind::Table { relation: relation.clone(), header: None };
            let Some(kind) = kind.clone().or_else(|| (name == PASTED && looks_like_data(text)).then(rows))
            else {
                let head =
                    text.lines().take(5).map(|line| line.chars().take(120).chain(['\n']).collect::<String>());
                return self.show_dialog(Dialog::Kind { name: name.clone(), head: head.collect() });
            };
            let name = if name == PASTED { self.free_name(PASTED, describe(&kind).1) } else { name.clone() };
            files.push(File { name, text: text.clone(), kind });
        }
        let intercepted = std::mem::take(&mut self.transfers).intercepted;
        let before = self.project.clone();
        self.add_files(files);
        if let Some(text) = intercepted {
            let notice = Notice::new("That looked like data, so it has a tab of its own.");
            self.notify(notice.with_action("Paste as text", move |app| app.paste_instead(&before, &text)));
        }
    }

    fn add_files(&mut self, mut files: Vec<File>) {
        match place(&self.project.job.files, &files) {
            Placement::NewProject => {
                // The first file names the project.
                let first = files.iter().position(is_program).unwrap_or(0);
                files[..=first].rotate_right(1);
                self.open_as_draft(self.with_own_settings(Job { files, ..Job::default() }));
            }
            Placement::Joins(displaced) if displaced.is_empty() => {
                self.screen.close_dialog();
                files.into_iter().for_each(|file| self.add_tab(file));
                self.run();
            }
            Placement::Joins(displaced) => {
                let mut job = Job::clone(&self.project.job);
                let gone: Vec<String> =
                    displaced.iter().rev().map(|&position| job.files.remove(position).name).collect();
                let message = format!("{} takes the place of {}.", files[0].name, gone.join(" and "));
                let open = job.files.len();
                job.files.extend(files);
                self.open_undoably(
                    Project { job: Rc::new(job), open, pins: Vec::new(), ..self.project.clone() },
                    message,
                );
            }
        }
    }

    fn report(&mut self, problem: &str) {
        self.transfers = Transfers::default();
        self.screen.close_dialog();
        self.notify(Notice::problem(sentence(problem)));
    }

    pub(crate) fn export_dimacs(&mut self) {
        let Some(drawn) = &self.solver.drawn else { return };
        let exporter = self.handle.connect(Build::Full, |app, reply| {
            app.transfers.exporter = None;
            app.notices.withdraw(EXPORTING);
            match reply {
                Reply::Dimacs(text) => download(&format!("{}.cnf", app.file_stem()), "text/plain", &text),
                Reply::Finished(mut outcome) => {
                    let reason = outcome.diagnostics.pop().map(|reason| reason.message).unwrap_or_default();
                    app.report(&format!("there is no CNF: {reason}"));
                }
                Reply::Crashed(reason) => app.report(&format!("the translation crashed: {reason}")),
                _ => app.report("the translation ran out of memory"),
            }
        });
        exporter.send(&Request::Dimacs(Job::clone(&drawn.job)));
        self.transfers.exporter = Some(exporter);
        self.notify(Notice::new(EXPORTING).with_action("Cancel", |app| app.transfers.exporter = None));
    }
}
