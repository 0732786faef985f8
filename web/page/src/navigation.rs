//! Which project is open, and keeping it safe.
//!
//! The address names the open project: `#example=ID`, a link, or `#draft=ID`. The first change to an example or
//! a link makes it a new draft. Whatever is unsaved is saved before another project opens.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use groundwork_examples::{Example, Step};
use groundwork_link::{LinkError, Pin};
use groundwork_protocol::Job;

use crate::app::App;
use crate::browser;
use crate::drafts::{Claim, Draft};
use crate::notices::Notice;
use crate::project::Project;

const SAVE_DELAY_MS: u32 = 300;
const NOT_SAVED: &str = "Your draft is not saved: the browser's storage is full or blocked. \
    Download your files or copy a link before you close this tab.";
const TOO_LARGE: &str = "These files are too large to keep as a draft. Download any that you change.";

#[derive(Default)]
pub(crate) struct Saving {
    /// None until the open project is first saved.
    pub(crate) claim: Option<Claim>,
    /// The open project's last save did not reach the store.
    pub(crate) has_failed: bool,
    /// Runs while there are unsaved changes.
    timer: Option<Timeout>,
    leave_guard: Option<EventListener>,
}

impl Saving {
    pub(crate) fn is_pending(&self) -> bool {
        self.timer.is_some()
    }
}

fn ask_before_leaving() -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&browser::window(), "beforeunload", options, |event| {
        event.prevent_default()
    })
}

impl App {
    pub(crate) fn open_address(&mut self) {
        let fragment = browser::fragment();
        let opened = match fragment.split_once('=') {
            Some(("example", id)) => groundwork_examples::find(id)
                .map(|example| self.open_example(example))
                .ok_or_else(|| format!("There is no example called “{}”.", groundwork_syntax::excerpt(id))),
            Some(("draft", id)) => self.open_draft(id),
            _ if fragment.is_empty() => {
                self.open_first_view();
                Ok(())
            }
            _ => self.open_link(&fragment).map_err(|error| error.to_string()),
        };
        if let Err(reason) = opened {
            if self.project.job.files.is_empty() {
                self.open_example(groundwork_examples::DEFAULT);
            }
            self.notify(Notice::problem(reason));
        }
    }

    fn open_first_view(&mut self) {
        self.save_now();
        let latest = self.drafts.list().into_iter().next().filter(|_| !self.screen.embedded);
        match latest {
            Some((id, _)) if self.open_draft(&id).is_ok() => {
                browser::set_fragment(&format!("draft={id}"), false)
            }
            _ => self.open_example(groundwork_examples::DEFAULT),
        }
    }

    fn open_example(&mut self, example: &'static Example) {
        let project = Project { example: Some(example), ..self.with_own_settings(example.job()) };
        self.open_project(project, None);
        if let Some(step) = example.steps.first() {
            self.open_lesson_tool(step);
        }
        self.screen.examples_opened += 1;
    }

    pub(crate) fn open_lesson_step(&mut self, step: &'static Step) {
        let Some(example) = self.project.example else { return };
        let project = Project { example: Some(example), ..self.with_own_settings(step.job()) };
        self.open_project(project, None);
        self.open_lesson_tool(step);
        self.set_address(&format!("example={}", example.id), false);
    }

    fn open_lesson_tool(&mut self, step: &'static Step) {
        self.screen.lesson_step = Some(step);
        self.project.pins =
            step.pins.iter().map(|&(atom, required)| Pin { atom: atom.into(), required }).collect();
        self.classroom.reset(step.tool, &self.project.pins);
    }

    fn open_link(&mut self, fragment: &str) -> Result<(), LinkError> {
        let shared = groundwork_link::decode(fragment)?;
        self.screen.embedded |= shared.embed;
        self.open_project(Project::from_shared(shared), None);
        Ok(())
    }

    fn open_draft(&mut self, id: &str) -> Result<(), String> {
        self.save_now();
        let (claim, draft) = self.drafts.open(id).ok_or(
            "That draft is not in this browser. Drafts stay where they were written; Share makes a link that travels.",
        )?;
        if draft.is_from_later_release() {
            return Err(
                "That draft was saved by a later release of Groundwork. Update the page to open it.".into()
            );
        }
        let shared = groundwork_link::decode(&draft.link)
            .map_err(|error| format!("The draft did not open. {error}"))?;
        let example = draft.example.and_then(|id| groundwork_examples::find(&id));
        self.open_project(Project { example, ..Project::from_shared(shared) }, Some(claim));
        Ok(())
    }

    /// Settings are the user's, and go with them from one example to the next.
    pub(crate) fn with_own_settings(&self, job: Job) -> Project {
        Project::new(Job { settings: self.settings().clone(), ..job })
    }

    /// Opens a project as a new draft, and leaves the one before as it is.
    pub(crate) fn open_as_draft(&mut self, project: Project) {
        self.open_project(project, None);
        self.save(true);
    }

    /// The same for a change that takes files away, with an offer to go back.
    pub(crate) fn open_undoably(&mut self, project: Project, message: String) {
        self.save_now();
        let before = (self.project.clone(), self.saving.claim.clone(), browser::fragment());
        self.open_as_draft(project);
        self.notify(Notice::new(message).with_action("Undo", move |app| {
            let (project, claim, address) = before.clone();
            app.open_project(project, claim);
            app.set_address(&address, false);
        }));
    }

    fn open_project(&mut self, project: Project, claim: Option<Claim>) {
        self.save_now();
        self.project = project;
        self.saving.has_failed = claim.as_ref().is_some_and(|claim| self.drafts.is_refused(&claim.id));
        self.saving.claim = claim;
        self.notices.clear_passing();
        self.screen.reset();
        self.reset_classroom();
        self.editor.reset();
        self.checker = Default::default();
        self.solver = Default::default();
        self.check();
        self.run();
    }

    pub(crate) fn save_soon(&mut self) {
        // Not put off by further changes, so that steady typing is saved too.
        self.saving
            .timer
            .get_or_insert_with(|| Timeout::new(SAVE_DELAY_MS, self.handle.later(Self::save_now)));
    }

    /// For a change that is not worth a draft of its own.
    pub(crate) fn save_if_draft(&mut self) {
        if self.saving.claim.is_some() {
            self.save_soon();
        }
    }

    pub(crate) fn save_now(&mut self) {
        if self.saving.is_pending() {
            self.save(false);
        }
    }

    fn save(&mut self, new_history_entry: bool) {
        self.saving.timer = None;
        let project = &self.project;
        let Some(link) = project.to_link(false) else {
            self.saving.has_failed = true;
            self.saving.leave_guard = Some(ask_before_leaving());
            return self.notify(Notice::problem(TOO_LARGE));
        };
        let draft = Draft::new(project.title(), project.example.map(|example| example.id), link);
        let before = self.saving.claim.take();
        let was_refused = before.as_ref().is_some_and(|claim| self.drafts.is_refused(&claim.id));
        let claim = self.drafts.save(before.as_ref(), &draft);
        if before.as_ref().is_none_or(|before| before.id != claim.id) {
            self.set_address(&format!("draft={}", claim.id), new_history_entry);
            if before.is_some() && !was_refused {
                self.notify(Notice::new(
                    "Another tab changed this draft, so yours goes on as a copy. Both are in Drafts.",
                ));
            }
        }
        self.saving.has_failed = self.drafts.is_refused(&claim.id);
        if !self.saving.has_failed {
            self.notices.withdraw(NOT_SAVED);
        } else if !was_refused {
            self.notify(Notice::problem(NOT_SAVED));
        }
        self.saving.claim = Some(claim);
        self.saving.leave_guard = self.drafts.holds_refused().then(ask_before_leaving);
    }

    /// An open draft stays open, and becomes a new draft if it is changed.
    pub(crate) fn delete_draft(&mut self, id: &str) {
        self.drafts.delete(id);
        self.saving.leave_guard.take_if(|_| !self.drafts.holds_refused());
        if self.saving.claim.take_if(|claim| claim.id == id).is_some() {
            self.set_address("", false);
        }
    }

    /// An embedded page keeps the address that its host gave it.
    fn set_address(&self, fragment: &str, new_entry: bool) {
        if !self.screen.embedded {
            browser::set_fragment(fragment, new_entry);
        }
    }

    /// The address has changed, and the project that is about to close must not change it back.
    pub(crate) fn follow_address(&mut self) {
        let wanted = browser::fragment();
        self.save_now();
        if browser::fragment() != wanted {
            browser::set_fragment(&wanted, false);
        }
        self.open_address();
    }
}
