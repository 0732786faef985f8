//! Adding, changing, removing and downloading the open project's files.

use std::rc::Rc;

use groundwork_protocol::{File, FileKind, Job, Language};
use groundwork_web_pictures::download;

use crate::app::App;
use crate::project::Project;
use crate::wording::describe;

impl App {
    pub(crate) fn new_program(&mut self, language: Language) {
        let text = match language {
            Language::NpSpec => include_str!("../../starters/program.nps"),
            Language::PsPlus => include_str!("../../starters/program.psp"),
            Language::ChoiceDatalog => include_str!("../../starters/program.dl"),
        };
        let kind = FileKind::Source(language);
        let files = vec![File { name: format!("program.{}", describe(&kind).1), text: text.into(), kind }];
        self.open_as_draft(self.with_own_settings(Job { files, ..Job::default() }));
    }

    pub(crate) fn new_tab(&mut self, kind: FileKind) {
        let text = match kind {
            FileKind::Source(Language::NpSpec) => "DATABASE\n",
            FileKind::Graph => "c A line `e FROM TO` for each edge\np edge 2 1\ne 1 2\n",
            _ => "",
        };
        self.add_tab(File { name: self.free_name("data", describe(&kind).1), text: text.into(), kind });
        self.screen.close_dialog();
    }

    pub(super) fn add_tab(&mut self, file: File) {
        self.edit_job().files.push(file);
        self.open_tab(self.project.job.files.len() - 1);
    }

    pub(super) fn free_name(&self, stem: &str, extension: &str) -> String {
        let mut name = format!("{stem}.{extension}");
        for number in 2.. {
            if self.project.job.files.iter().all(|file| file.name != name) {
                break;
            }
            name = format!("{stem}-{number}.{extension}");
        }
        name
    }

    pub(crate) fn rename_tab(&mut self, name: &str) {
        if !name.trim().is_empty() {
            self.edit_open_file().name = name.trim().into();
            self.editor.reload_text();
        }
    }

    pub(crate) fn set_tab_kind(&mut self, kind: FileKind) {
        let file = self.edit_open_file();
        // The command line goes by the extension, so a downloaded file must have the right one.
        if let Some(stem) = file.name.strip_suffix(&format!(".{}", describe(&file.kind).1)) {
            file.name = format!("{stem}.{}", describe(&kind).1);
        }
        file.kind = kind;
        self.editor.reload_text();
        self.run_when_checked();
    }

    pub(crate) fn remove_tab(&mut self) {
        let mut job = Job::clone(&self.project.job);
        if job.files.len() > 1 {
            let message = format!("{} is removed.", job.files.remove(self.project.open).name);
            self.open_undoably(Project { job: Rc::new(job), open: 0, ..self.project.clone() }, message);
        }
    }

    /// Takes back the tab that a paste became, and pastes where the user meant to.
    pub(super) fn paste_instead(&mut self, before: &Project, text: &str) {
        self.edit_job().files.clone_from(&before.job.files);
        self.project.open = before.open;
        self.editor.reload_text();
        self.sync_editor();
        self.editor.insert(text);
    }

    pub(crate) fn download_tab(&mut self) {
        let file = self.project.open_file();
        download(&file.name, "application/octet-stream", &file.text);
    }

    /// For the names of exported files.
    pub(crate) fn file_stem(&self) -> &str {
        let name = &self.project.job.files[0].name;
        name.rsplit_once('.').map_or(name, |(stem, _)| stem)
    }
}
