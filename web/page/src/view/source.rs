//! The left pane: files, editor, constants and problems.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controls::tabs;
use super::{Dialog, icons};
use crate::app::App;
use crate::files::listed;

impl App {
    pub(super) fn source_pane(&self) -> Html {
        let names = self.project.job.files.iter().map(|file| file.name.clone().into()).collect();
        let open_files = self.handle.callback(Self::open_from_disk);
        let onchange = move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            open_files.emit(input.files().map(|files| listed(&files)).unwrap_or_default());
            // Or choosing the same file again would be no change.
            input.set_value("");
        };
        html! {
            <section class="source" aria-label="Program">
                { self.about() }
                <div class="file-bar">
                    { tabs("Files", names, self.project.open, self.handle.callback(Self::open_tab)) }
                    { self.button("Add a data tab", |app| app.show_dialog(Dialog::NewTab)).only_icon(icons::PLUS).html() }
                    <label class="button quiet icon-only open-files" title="Open files">
                        { icons::icon(icons::OPEN) }
                        <input type="file" multiple=true aria-label="Open files" {onchange} />
                    </label>
                    { self.button("Download this file", Self::download_tab).only_icon(icons::DOWNLOAD).html() }
                    { self.button("File options", |app| app.show_dialog(Dialog::File)).only_icon(icons::MORE).html() }
                </div>
                <div class="editor" role="tabpanel" aria-label="Editor" ref={&self.editor.parent}>{ self.stand_in() }</div>
                { self.table_preview() }
                { self.problem_list() }
                { self.constant_fields() }
            </section>
        }
    }

    /// The top of the file, for reading until the editor has been downloaded.
    fn stand_in(&self) -> Option<Html> {
        let text = &self.project.open_file().text;
        (!self.editor.is_loaded())
            .then(|| html! { <pre>{ text.chars().take(3000).collect::<String>() }</pre> })
    }
}
