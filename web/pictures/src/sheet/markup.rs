//! The table's elements.

use groundwork_protocol::Value;
use groundwork_view::{Choice, Facts, Table};
use yew::prelude::*;

use super::{Listing, Sheet, SheetMessage, listings};
use crate::toolbar::{control, state};

impl Sheet {
    pub(crate) fn view(
        &self,
        facts: &Facts,
        send: &Callback<SheetMessage>,
        pickable: bool,
        height: f32,
    ) -> Html {
        let listings = listings(facts);
        if listings.is_empty() {
            return html! { <p class="picture-notice">{"The program shows no predicate."}</p> };
        }
        let info = facts.scene.predicates.iter().find(|info| info.name == self.predicate);
        let pickable = pickable && info.is_none_or(|info| info.fixed.is_none());
        let with_state = pickable || self.false_rows || info.is_none() || !facts.overlay.marks.is_empty();
        let plain = |text: &'static str| html! { <th scope="col">{text}</th> };
        let mut headings: Vec<Html> = match info {
            Some(info) => (0..info.arity).map(|column| self.heading(column, send)).collect(),
            None => vec![plain("Atom")],
        };
        headings.extend(with_state.then(|| plain("State")));

        let (window, spacers) = self.window(height);
        let rows = window.map(|row| {
            let pick = pickable.then(|| send.reform(move |event| SheetMessage::Pick(row, event)));
            table_row(row, &self.table.row(facts, row), with_state, pick)
        });
        let [above, below] = spacers.map(|height| {
            let style = format!("height:{}px", height as u32);
            html! { <tbody aria-hidden="true"><tr {style} /></tbody> }
        });
        let name = info.map_or("Atoms".into(), |info| format!("Tuples of {}", info.name));
        html! {
            <div class="picture-sheet">
                {self.switches(facts, &listings, send)}
                <div class="picture-scroller" ref={&self.scroller} tabindex="0" role="region"
                    aria-label={name} onscroll={send.reform(|_| SheetMessage::Scrolled)}>
                    <table aria-rowcount={(self.table.len() + 1).to_string()}>
                        <thead><tr aria-rowindex="1">{headings.into_iter().collect::<Html>()}</tr></thead>
                        {above}
                        <tbody>{rows.collect::<Html>()}</tbody>
                        {below}
                    </table>
                    <p class="picture-empty" hidden={!self.table.is_empty()}>{"No tuples."}</p>
                </div>
            </div>
        }
    }

    fn switches(&self, facts: &Facts, listings: &[Listing], send: &Callback<SheetMessage>) -> Html {
        let tabs = listings.iter().map(|listing| {
            let name = listing.name.to_string();
            let title = if name == Table::PROPOSITIONS { "Atoms" } else { listing.name };
            let note = format!(" {}{}", listing.count, if listing.shown { "" } else { " given" });
            let choose = send.reform(move |_| SheetMessage::Choose(name.clone()));
            let is_open = listing.name == self.predicate;
            control(html! { <>{title}<small>{note}</small></> }, None, Some(is_open), Some(choose))
        });
        let toggle = send.reform(|_| SheetMessage::ToggleFalseRows);
        let toggle = Table::has_false_rows(facts, &self.predicate)
            .then(|| control("Include false".into(), None, Some(self.false_rows), Some(toggle)));
        html! {
            <div class="picture-predicates">
                <div role="group" aria-label="Predicate">{tabs.collect::<Html>()}</div>
                {toggle.unwrap_or_default()}
            </div>
        }
    }

    fn heading(&self, column: usize, send: &Callback<SheetMessage>) -> Html {
        let sort = self.sort.filter(|sort| sort.column == column);
        let order = sort.map(|sort| if sort.descending { "descending" } else { "ascending" });
        let action = send.reform(move |_| SheetMessage::SortBy(column));
        let button = control(format!("Argument {}", column + 1).into(), None, None, Some(action));
        html! { <th scope="col" aria-sort={order}>{button}</th> }
    }
}

fn table_row(row: usize, choice: &Choice, with_state: bool, pick: Option<Callback<MouseEvent>>) -> Html {
    let cell = |content: Html| html! { <td>{content}</td> };
    let value = |value: &Value| match value {
        Value::Integer(integer) => cell(integer.to_string().into()),
        Value::Symbol(symbol) => cell(symbol.into()),
    };
    let mut cells: Vec<Html> = choice.atom.arguments.iter().map(value).collect();
    if cells.is_empty() {
        cells.push(cell(choice.atom.to_string().into()));
    }
    // The button is there for the keyboard: its click reaches the row.
    cells.extend(with_state.then(|| match pick {
        Some(_) => cell(control(state(choice).into(), None, None, Some(Callback::noop()))),
        None => cell(state(choice).into()),
    }));
    html! {
        <tr key={row} aria-rowindex={(row + 2).to_string()} onclick={pick}
            data-atom={choice.atom.to_string()} data-holds={choice.holds.then_some("")}
            data-mark={choice.marks.last().map(|mark| mark.name())}>
            {cells.into_iter().collect::<Html>()}
        </tr>
    }
}
