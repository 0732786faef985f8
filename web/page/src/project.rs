//! What the user is working on: everything that a link or a draft holds. A project always has a file.

use std::rc::Rc;

use groundwork_examples::Example;
use groundwork_link::{MAX_BYTES, Pin, Shared};
use groundwork_protocol::{File, FileKind, Job, Language, Settings};

use crate::app::App;

/// Seconds. Nothing runs in the page without a time limit.
pub(crate) const DEFAULT_TIME_LIMIT: f64 = 30.0;
/// Bytes of a link that are left for all but the files.
const LINK_MARGIN: usize = 1 << 20;

#[derive(Clone, Default)]
pub(crate) struct Project {
    pub(crate) job: Rc<Job>,
    /// The chosen picture, as the picture component names it.
    pub(crate) view: Option<String>,
    pub(crate) pins: Vec<Pin>,
    /// The example that it began as.
    pub(crate) example: Option<&'static Example>,
    /// The position of the file in the editor.
    pub(crate) open: usize,
}

impl Project {
    pub(crate) fn new(mut job: Job) -> Self {
        job.settings.time_limit.get_or_insert(DEFAULT_TIME_LIMIT);
        if job.files.is_empty() {
            let kind = FileKind::Source(Language::NpSpec);
            job.files.push(File { name: "program.nps".into(), text: String::new(), kind });
        }
        Self { job: Rc::new(job), ..Self::default() }
    }

    pub(crate) fn from_shared(shared: Shared) -> Self {
        Self { view: shared.view, pins: shared.pins, ..Self::new(shared.job) }
    }

    /// The fragment; None if it would be too large to open again.
    pub(crate) fn to_link(&self, embed: bool) -> Option<String> {
        let size: usize = self.job.files.iter().map(|file| file.name.len() + file.text.len()).sum();
        (size < MAX_BYTES - LINK_MARGIN).then(|| {
            let job = Job::clone(&self.job);
            groundwork_link::encode(&Shared { job, view: self.view.clone(), pins: self.pins.clone(), embed })
        })
    }

    pub(crate) fn title(&self) -> &str {
        self.example.map_or(&self.job.files[0].name, |example| example.title)
    }

    pub(crate) fn open_file(&self) -> &File {
        &self.job.files[self.open]
    }

    pub(crate) fn language(&self) -> Option<Language> {
        self.job.files.iter().find_map(|file| match file.kind {
            FileKind::Source(language) => Some(language),
            _ => None,
        })
    }
}

/// Whether a result of one job is a result of the other. Settings change only how it is reached.
pub(crate) fn is_same_program(one: &Rc<Job>, other: &Rc<Job>) -> bool {
    Rc::ptr_eq(one, other) || (one.constants == other.constants && one.files == other.files)
}

impl App {
    /// The only way to change the job of the open project: it is then checked and saved.
    pub(crate) fn edit_job(&mut self) -> &mut Job {
        self.check_soon();
        self.save_soon();
        Rc::make_mut(&mut self.project.job)
    }

    pub(crate) fn edit_open_file(&mut self) -> &mut File {
        let open = self.project.open;
        &mut self.edit_job().files[open]
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.project.job.settings
    }

    /// Overrides a constant, or with None returns to its written value.
    pub(crate) fn set_constant(&mut self, name: &str, value: Option<String>) {
        let constants = &mut self.edit_job().constants;
        constants.retain(|(other, _)| other != name);
        constants.extend(value.map(|value| (name.to_owned(), value)));
    }

    pub(crate) fn set_view(&mut self, view: String) {
        self.project.view = Some(view);
        self.save_if_draft();
    }

    pub(crate) fn set_pins(&mut self, pins: Vec<Pin>) {
        self.project.pins = pins;
        self.save_if_draft();
    }

    pub(crate) fn open_tab(&mut self, file: usize) {
        if file != self.project.open && file < self.project.job.files.len() {
            self.project.open = file;
            self.editor.reload_text();
            self.check();
        }
    }
}
