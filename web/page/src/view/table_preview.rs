//! Under a table's text: how it is being read, and the two choices about that.

use groundwork_protocol::FileKind;
use yew::prelude::*;

use super::controls::{field, switch, text_input};
use crate::app::App;
use crate::wording::counted;

const MAX_COLUMNS: usize = 30;

impl App {
    pub(super) fn table_preview(&self) -> Html {
        let FileKind::Table { relation, header } = &self.project.open_file().kind else {
            return Html::default();
        };
        let preview = self.checker.latest.preview.as_ref().filter(|(file, _)| *file == self.project.open);
        let Some((file, preview)) = preview else { return Html::default() };

        let rename = self.handle.callback(|app, name| app.change_table(Some(name), None));
        let set_header = self.handle.callback(|app, header| app.change_table(None, Some(header)));
        let row = |cells: &Vec<String>, tag: &'static str| {
            let cell = |text: &String| html! { <@{tag}>{ text }</@> };
            html! { <tr>{ cells.iter().take(MAX_COLUMNS).map(cell).collect::<Html>() }</tr> }
        };
        let guess = if preview.guessed { "A guess: check it below" } else { "" };
        html! {
            <div class="table-preview">
                <div class="table-choices" key={*file}>
                    { field("Predicate", "", text_input(relation.clone(), r"[\p{Ll}\p{Lo}][\p{L}\p{M}\p{N}_]*", rename)) }
                    { field("First row is a header", guess, switch(header.unwrap_or(preview.header.is_some()), set_header)) }
                    <span>{ counted(preview.row_count as u64, "row") }</span>
                </div>
                <div key="rows" class="table-rows" role="group" aria-label="Table preview" tabindex="0">
                    <table>
                        <thead>{ preview.header.as_ref().map(|cells| row(cells, "th")) }</thead>
                        <tbody>{ preview.rows.iter().map(|cells| row(cells, "td")).collect::<Html>() }</tbody>
                    </table>
                </div>
            </div>
        }
    }

    fn change_table(&mut self, name: Option<String>, has_header: Option<bool>) {
        if let FileKind::Table { relation, header } = &mut self.edit_open_file().kind {
            *relation = name.unwrap_or_else(|| relation.clone());
            *header = has_header.or(*header);
        }
        self.run_when_checked();
    }
}
