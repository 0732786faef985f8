//! Keeps the editor of web/scripts/editor in step with the page's state.
//! Marks are given only for the very text that they were made for; until then the editor moves the old ones along.

mod colours;
mod words;

use groundwork_protocol::{Diagnostic, FileKind, Place, Severity};
use groundwork_syntax::Language;
use groundwork_web_wire::to_js;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;
use yew::NodeRef;

use self::colours::{colours, utf16_length};
use crate::app::{App, Handle};
use crate::files::looks_like_data;
use crate::notices::Notice;
use crate::wording::{sentence, syntax_of};

/// More than this are neither marked nor listed.
pub(crate) const MAX_PROBLEMS: usize = 50;

#[wasm_bindgen(js_namespace = groundwork)]
extern "C" {
    /// Once it resolves, the class below exists.
    #[wasm_bindgen(js_name = loadEditor)]
    fn download() -> js_sys::Promise;
    #[wasm_bindgen(js_name = Editor)]
    type CodeMirror;
    #[wasm_bindgen(constructor, js_class = "Editor")]
    fn new(parent: &HtmlElement, lex: JsValue, on_change: JsValue, on_paste: JsValue) -> CodeMirror;
    #[wasm_bindgen(method, js_class = "Editor")]
    fn show(this: &CodeMirror, name: &str, text: &str, language: &str);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn reset(this: &CodeMirror);
    #[wasm_bindgen(method, js_class = "Editor", js_name = setWords)]
    fn set_words(this: &CodeMirror, words: JsValue);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn annotate(this: &CodeMirror, problems: JsValue, marks: JsValue);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn reveal(this: &CodeMirror, position: u32, focus: bool);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn insert(this: &CodeMirror, text: &str);
}

/// A problem, a lit rule or an overridden constant.
#[derive(Default, Serialize)]
struct Mark {
    from: u32,
    to: u32,
    severity: &'static str,
    message: String,
    value: Option<String>,
}

#[derive(Default)]
pub(crate) struct Editor {
    pub(crate) parent: NodeRef,
    /// None until it has been downloaded.
    code_mirror: Option<CodeMirror>,
    pub(crate) lit: Vec<Place>,
    text_is_behind: bool,
    marks_are_behind: bool,
    /// A place to scroll to, and whether the cursor goes there too.
    to_reveal: Option<(Place, bool)>,
}

impl Editor {
    pub(crate) fn is_loaded(&self) -> bool {
        self.code_mirror.is_some()
    }

    fn mount(&mut self, handle: &Handle) {
        let Some(parent) = self.parent.cast() else { return };
        let lex = Closure::<dyn Fn(String, String) -> Vec<u32>>::new(|text: String, extension: String| {
            Language::from_extension(&extension).map(|language| colours(&text, language)).unwrap_or_default()
        });
        let typed = handle.callback(App::text_typed);
        let on_change = Closure::<dyn Fn(String)>::new(move |text| typed.emit(text));
        let pasted = handle.callback(|app, text| app.open_pasted(text, true));
        let on_paste = Closure::<dyn Fn(String) -> bool>::new(move |text: String| {
            looks_like_data(&text).then(|| pasted.emit(text)).is_some()
        });
        self.code_mirror = Some(CodeMirror::new(
            &parent,
            lex.into_js_value(),
            on_change.into_js_value(),
            on_paste.into_js_value(),
        ));
    }

    /// For another project.
    pub(crate) fn reset(&mut self) {
        self.code_mirror.iter().for_each(CodeMirror::reset);
        self.forget_lit();
        self.reload_text();
    }

    pub(crate) fn reload_text(&mut self) {
        self.text_is_behind = true;
        self.reload_marks();
    }

    pub(crate) fn reload_marks(&mut self) {
        self.marks_are_behind = true;
    }

    pub(crate) fn forget_lit(&mut self) {
        self.lit.clear();
    }

    /// As if typed at the cursor.
    pub(crate) fn insert(&self, text: &str) {
        self.code_mirror.iter().for_each(|code_mirror| code_mirror.insert(text));
    }
}

impl App {
    pub(crate) fn load_editor(&self) {
        self.handle.after(download(), |app, loaded| match loaded {
            Some(_) => app.editor.mount(&app.handle),
            None => app.notify(Notice::problem("The editor could not be downloaded. Reload to try again.")),
        });
    }

    /// Lights up rules of the program that was last run, and brings the first into view.
    pub(crate) fn light_up(&mut self, places: Vec<Place>) {
        self.editor.lit = if self.is_result_current() { places } else { Vec::new() };
        self.editor.reload_marks();
        let open = self.project.open;
        if let Some(&place) =
            self.editor.lit.iter().find(|place| place.file == open).or(self.editor.lit.first())
        {
            self.open_tab(place.file);
            self.editor.to_reveal = Some((place, false));
        }
    }

    pub(crate) fn go_to(&mut self, place: Place) {
        self.open_tab(place.file);
        self.editor.to_reveal = Some((place, true));
    }

    /// A run finds all that a check does, and what only grounding shows.
    pub(crate) fn problems(&self) -> &[Diagnostic] {
        let outcome = self
            .solver
            .run
            .as_ref()
            .filter(|_| self.is_result_current())
            .and_then(|run| run.outcome.as_ref());
        let found = outcome.map(|(outcome, _)| match outcome.diagnostics.split_last() {
            Some((_why_cut_short, others)) if outcome.cut_short => others,
            _ => &outcome.diagnostics[..],
        });
        let checked = &self.checker.latest.analysis.diagnostics[..];
        found.filter(|found| found.len() >= checked.len() || !self.is_checked()).unwrap_or(checked)
    }

    pub(crate) fn sync_editor(&mut self) {
        let Some(code_mirror) = &self.editor.code_mirror else { return };
        let file = self.project.open_file();
        let language = match file.kind {
            FileKind::Source(language) => Some(syntax_of(language)),
            _ => None,
        };
        if std::mem::take(&mut self.editor.text_is_behind) {
            code_mirror.show(&file.name, &file.text, language.map_or("", Language::extension));
        }
        if self.editor.marks_are_behind && self.is_checked() {
            self.editor.marks_are_behind = false;
            self.annotate(code_mirror);
            let scene = self.solver.scene().filter(|_| self.is_result_current());
            let words = language.map(|language| words::words(language, &self.checker.latest.analysis, scene));
            code_mirror.set_words(to_js(&words.unwrap_or_default()));
        }
        if let Some((place, focus)) = self.editor.to_reveal.take() {
            code_mirror.reveal(self.mark(Some(place)).map_or(0, |mark| mark.from), focus);
        }
    }

    fn annotate(&self, code_mirror: &CodeMirror) {
        let (mut problems, mut marks) = (Vec::new(), Vec::new());
        for problem in self.problems().iter().take(MAX_PROBLEMS) {
            let severity = match problem.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Hint => "hint",
            };
            let mut message = sentence(&problem.message);
            for hint in &problem.hints {
                message = format!("{message}\n{}", sentence(hint));
            }
            problems.extend(self.mark(problem.place).map(|mark| Mark { severity, message, ..mark }));
        }
        marks.extend(self.editor.lit.iter().filter_map(|&place| self.mark(Some(place))));
        for constant in self.checker.latest.analysis.constants.iter().filter(|constant| constant.overridden) {
            marks.extend(
                self.mark(constant.place).map(|mark| Mark { value: Some(constant.value.clone()), ..mark }),
            );
        }
        code_mirror.annotate(to_js(&problems), to_js(&marks));
    }

    /// None unless the place lies in the open file.
    fn mark(&self, place: Option<Place>) -> Option<Mark> {
        let place = place.filter(|place| place.file == self.project.open)?;
        let text = &self.project.open_file().text;
        let from = utf16_length(text.get(..place.start)?);
        let length = utf16_length(text.get(place.start..place.end)?);
        Some(Mark { from: from as u32, to: (from + length) as u32, ..Mark::default() })
    }
}
