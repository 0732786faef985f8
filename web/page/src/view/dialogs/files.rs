//! The dialogs that choose a language or a kind of file.

use groundwork_protocol::{FileKind, Language};
use yew::prelude::*;

use crate::app::App;
use crate::view::controls::{field, select, text_input};
use crate::view::icons;
use crate::wording::{LANGUAGES, describe, purpose};

fn all_kinds() -> Vec<FileKind> {
    let data = [table(), FileKind::Graph, FileKind::Hamiltonian, FileKind::JobShop, FileKind::Cnf];
    LANGUAGES.into_iter().map(FileKind::Source).chain(data).collect()
}

fn table() -> FileKind {
    FileKind::Table { relation: "data".into(), header: None }
}

fn explain(kind: &FileKind) -> &'static str {
    match kind {
        FileKind::Source(language) => purpose(*language),
        FileKind::Table { .. } => "Rows from a spreadsheet, as one predicate.",
        FileKind::Graph | FileKind::Hamiltonian => "Gives node, edge and n.",
        FileKind::JobShop => "Gives task and tasks.",
        FileKind::Cnf => "Clauses, solved as they stand.",
    }
}

impl App {
    pub(super) fn new_program_choices(&self) -> Html {
        let choice = |language| {
            let kind = FileKind::Source(language);
            choice(&kind, explain(&kind), self.click(move |app| app.new_program(language)))
        };
        choices(LANGUAGES.map(choice).into())
    }

    pub(super) fn new_tab_choices(&self) -> Html {
        let facts = FileKind::Source(self.project.language().unwrap_or(Language::NpSpec));
        let choice = |kind: FileKind| {
            let about = if kind == facts { "Facts, or more rules." } else { explain(&kind) };
            choice(&kind.clone(), about, self.click(move |app| app.new_tab(kind.clone())))
        };
        choices([facts.clone(), table(), FileKind::Graph].map(choice).into())
    }

    pub(super) fn kind_choices(&self, name: &str, head: &str) -> Html {
        let choice = |kind: FileKind| {
            choice(&kind.clone(), explain(&kind), self.click(move |app| app.give_kind(kind.clone())))
        };
        html! {
            <>
                <p class="note">{ format!("Neither the name nor the text of “{name}” tells. It begins:") }</p>
                <pre class="file-head">{ head }</pre>
                { choices(all_kinds().into_iter().map(choice).collect()) }
            </>
        }
    }

    pub(super) fn file_options(&self) -> Html {
        let file = self.project.open_file();
        let names: Vec<&str> = all_kinds().iter().map(|kind| describe(kind).0).collect();
        let chosen = names.iter().position(|&name| name == describe(&file.kind).0).unwrap_or(0);
        let rename = self.handle.callback(|app, name: String| app.rename_tab(&name));
        let set_kind =
            self.handle.callback(|app, chosen: usize| app.set_tab_kind(all_kinds().swap_remove(chosen)));
        let remove = self.button("Remove this file", Self::remove_tab).icon(icons::TRASH).class("danger");
        html! {
            <div class="form">
                { field("Name", "", text_input(file.name.clone(), ".+", rename)) }
                { field("Read as", "", select(&names, chosen, set_kind)) }
                { remove.disabled(self.project.job.files.len() == 1).html() }
            </div>
        }
    }
}

fn choice(kind: &FileKind, about: &'static str, onclick: Callback<MouseEvent>) -> Html {
    let (name, extension) = describe(kind);
    html! { <button type="button" {onclick}><b>{ name }</b><span>{ about }</span><code>{ format!(".{extension}") }</code></button> }
}

fn choices(choices: Vec<Html>) -> Html {
    html! { <div class="choices">{ choices }</div> }
}
