//! Checks the program as it is typed, in a worker of its own so that a long search does not hold it up.
//! One check is under way at a time, and its result is kept with the job that it is about.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use groundwork_protocol::{Analysis, Constant, Diagnostic, Job, Severity};
use groundwork_web_wire::{Build, Connection, Preview, Reply, Request};

use crate::app::App;
use crate::project::is_same_program;

const CHECK_DELAY_MS: u32 = 200;

#[derive(Default)]
pub(crate) struct Checker {
    pub(crate) latest: Checked,
    connection: Option<Rc<Connection>>,
    /// The job and open file of the check under way.
    under_way: Option<(Rc<Job>, usize)>,
    timer: Option<Timeout>,
    /// Whether to run the program once it is found free of errors.
    run_if_sound: bool,
}

#[derive(Default)]
pub(crate) struct Checked {
    pub(crate) job: Rc<Job>,
    pub(crate) analysis: Analysis,
    /// With the position of its file.
    pub(crate) preview: Option<(usize, Preview)>,
}

impl Checked {
    /// The value that the text gives the constant.
    fn written(&self, constant: &Constant) -> Option<&str> {
        let place = constant.place?;
        self.job.files.get(place.file)?.text.get(place.start..place.end)
    }

    pub(crate) fn written_for(&self, name: &str) -> Option<&str> {
        self.written(self.analysis.constants.iter().find(|constant| constant.name == name)?)
    }
}

impl App {
    pub(crate) fn text_typed(&mut self, text: String) {
        self.edit_open_file().text = text;
        self.editor.forget_lit();
        self.checker.run_if_sound |= self.preferences.run_as_you_type;
    }

    /// Runs the program when the user pauses, unless it has errors.
    pub(crate) fn run_when_checked(&mut self) {
        self.checker.run_if_sound = true;
    }

    pub(crate) fn check_soon(&mut self) {
        self.checker.timer = Some(Timeout::new(CHECK_DELAY_MS, self.handle.later(Self::check)));
    }

    pub(crate) fn check(&mut self) {
        let checker = &mut self.checker;
        checker.timer = None;
        if checker.under_way.is_some() {
            return;
        }
        let connection =
            checker.connection.get_or_insert_with(|| self.handle.connect(Build::Lean, Self::checked));
        let (job, open) = (self.project.job.clone(), self.project.open);
        connection.send(&Request::Analyse { job: Job::clone(&job), preview: Some(open) });
        checker.under_way = Some((job, open));
    }

    fn checked(&mut self, reply: Reply) {
        let Some((job, file)) = self.checker.under_way.take() else { return };
        let (analysis, preview) = if let Reply::Analysed(analysed) = reply {
            analysed.unpack()
        } else {
            self.checker.connection = None;
            let failure = Diagnostic::new(
                Severity::Warning,
                "the program could not be checked; running it may say why",
            );
            (Analysis { diagnostics: vec![failure], ..Analysis::default() }, None)
        };
        let checked = Checked { job, analysis, preview: preview.map(|preview| (file, preview)) };
        let before = std::mem::replace(&mut self.checker.latest, checked);
        self.drop_overtaken_overrides(&before);
        self.editor.reload_marks();

        if !self.is_checked() || file != self.project.open {
            if self.checker.timer.is_none() {
                self.check();
            }
        } else if std::mem::take(&mut self.checker.run_if_sound) && !self.is_result_current() {
            let diagnostics = &self.checker.latest.analysis.diagnostics;
            if diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error) {
                self.run();
            }
        }
    }

    /// Who rewrites a constant in the text means the new value, not the one in its field.
    fn drop_overtaken_overrides(&mut self, before: &Checked) {
        let now = &self.checker.latest;
        let is_overtaken =
            |name: &str| before.written_for(name).is_some_and(|old| now.written_for(name) != Some(old));
        let names = self.project.job.constants.iter().map(|(name, _)| name);
        for name in names.filter(|name| is_overtaken(name)).cloned().collect::<Vec<_>>() {
            self.set_constant(&name, None);
        }
    }

    pub(crate) fn is_checked(&self) -> bool {
        is_same_program(&self.checker.latest.job, &self.project.job)
    }
}
