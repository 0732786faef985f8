//! The table. Only the rows in sight are in the page; two spacers stand for the rest.

use groundwork_protocol::{PredicateInfo, Value};
use groundwork_view::{Choice, Facts, Sort, Table};
use web_sys::Element;
use yew::prelude::*;

use crate::picture::Pick;
use crate::toolbar::{control, state};

/// As in the style sheet.
const ROW_HEIGHT: f64 = 32.0;
/// Rows kept beyond each edge, so that Tab and quick scrolling find one there.
const OVERSCAN: usize = 6;
/// Browsers refuse much taller elements. A longer table scrolls faster than its scroll bar.
const MAX_HEIGHT: f64 = 8e6;

pub enum SheetMessage {
    Choose(String),
    SortBy(usize),
    ToggleFalseRows,
    Scrolled,
    Pick(usize, MouseEvent),
}

#[derive(Default)]
pub(crate) struct Sheet {
    /// The reader's choice, and the predicate that is listed.
    wanted: Option<String>,
    predicate: String,
    sort: Option<Sort>,
    false_rows: bool,
    table: Table,
    scroller: NodeRef,
    /// The scroll bar's position and its greatest position.
    scroll: (f64, f64),
}

/// Those of the model first, then the data.
fn listable<'a>(facts: &Facts<'a>) -> impl Iterator<Item = &'a PredicateInfo> {
    let all = || facts.scene.predicates.iter();
    all().filter(|info| info.shown).chain(all().filter(|info| !info.shown && info.fixed.is_some()))
}

fn count(facts: &Facts, info: &PredicateInfo) -> usize {
    facts.relation(&info.name).map_or(0, |relation| relation.len)
}

impl Sheet {
    pub(crate) fn refresh(&mut self, facts: &Facts) {
        let wanted = listable(facts).find(|info| Some(&info.name) == self.wanted.as_ref());
        let filled = || listable(facts).find(|info| info.shown && count(facts, info) > 0);
        let name = wanted.or_else(filled).or_else(|| listable(facts).next()).map_or("", |info| &info.name);
        if self.predicate != name {
            (self.predicate, self.sort) = (name.into(), None);
            self.rewind();
        }
        self.table = Table::new(facts, name, self.sort, self.false_rows);
    }

    fn rewind(&mut self) {
        self.scroll.0 = 0.0;
        if let Some(scroller) = self.scroller.cast::<Element>() {
            scroller.set_scroll_top(0);
        }
    }

    pub(crate) fn update(&mut self, message: SheetMessage, facts: &Facts, on_pick: Option<&Callback<Pick>>) {
        match message {
            SheetMessage::Choose(name) => self.wanted = Some(name),
            SheetMessage::SortBy(column) => {
                let descending = self.sort == Some(Sort { column, descending: false });
                self.sort = Some(Sort { column, descending });
                self.rewind();
            }
            SheetMessage::ToggleFalseRows => self.false_rows = !self.false_rows,
            SheetMessage::Scrolled => {
                if let Some(scroller) = self.scroller.cast::<Element>() {
                    self.scroll = (
                        scroller.scroll_top().into(),
                        (scroller.scroll_height() - scroller.client_height()).into(),
                    );
                }
                return;
            }
            SheetMessage::Pick(row, event) => {
                let target =
                    event.target_dyn_into::<Element>().map(|target| target.get_bounding_client_rect());
                if let Some((on_pick, bounds)) = on_pick.zip(target).filter(|_| row < self.table.len()) {
                    let (x, y) = (bounds.left() + bounds.width() / 2.0, bounds.top() + bounds.height() / 2.0);
                    let choice = self.table.row(facts, row);
                    on_pick.emit(Pick { label: choice.atom.to_string(), choices: vec![choice], x, y });
                }
                return;
            }
        }
        self.refresh(facts);
    }

    /// The rows to put in the page, and the heights of the spacers around them.
    fn window(&self, height: f32) -> (std::ops::Range<usize>, [f64; 2]) {
        let (rows, (scroll, greatest)) = (self.table.len(), self.scroll);
        let (full, total) = (rows as f64 * ROW_HEIGHT, (rows as f64 * ROW_HEIGHT).min(MAX_HEIGHT));
        let skipped = (full - total) * (scroll / greatest.max(1.0)).min(1.0);
        let in_sight = (f64::from(height) / ROW_HEIGHT) as usize + 2 * OVERSCAN;
        let first = (((scroll + skipped) / ROW_HEIGHT) as usize)
            .saturating_sub(OVERSCAN)
            .min(rows.saturating_sub(in_sight));
        let last = rows.min(first + in_sight);
        let above = (first as f64 * ROW_HEIGHT - skipped).max(0.0);
        (first..last, [above, (total - above - (last - first) as f64 * ROW_HEIGHT).max(0.0)])
    }

    pub(crate) fn view(
        &self,
        facts: &Facts,
        send: &Callback<SheetMessage>,
        pickable: bool,
        height: f32,
    ) -> Html {
        let Some(info) = listable(facts).find(|info| info.name == self.predicate) else {
            return html! { <p class="picture-notice">{"The program shows no predicate."}</p> };
        };
        let pickable = pickable && info.fixed.is_none();
        let with_state = pickable || self.false_rows || info.arity == 0 || !facts.overlay.marks.is_empty();
        let tabs = listable(facts).map(|other| {
            let name = other.name.clone();
            let note = format!(" {}{}", count(facts, other), if other.shown { "" } else { " given" });
            let text = html! { <>{&other.name}<small>{note}</small></> };
            control(
                text,
                None,
                Some(other.name == info.name),
                Some(send.reform(move |_| SheetMessage::Choose(name.clone()))),
            )
        });
        let toggle = Table::has_false_rows(facts, &info.name).then(|| {
            control(
                "Include false".into(),
                None,
                Some(self.false_rows),
                Some(send.reform(|_| SheetMessage::ToggleFalseRows)),
            )
        });
        let headings = (0..info.arity).map(|column| {
            let order = self.sort.filter(|sort| sort.column == column).map(|sort| if sort.descending { "descending" } else { "ascending" });
            let sort = send.reform(move |_| SheetMessage::SortBy(column));
            html! { <th scope="col" aria-sort={order}>{control(format!("Argument {}", column + 1).into(), None, None, Some(sort))}</th> }
        });
        let (window, spacers) = self.window(height);
        let rows = window.map(|row| {
            let pick = pickable.then(|| send.reform(move |event| SheetMessage::Pick(row, event)));
            table_row(row, &self.table.row(facts, row), with_state, pick)
        });
        let [above, below] = spacers.map(|height| html! { <tbody aria-hidden="true"><tr style={format!("height:{}px", height as u32)} /></tbody> });
        html! {
            <div class="picture-sheet">
                <div class="picture-predicates" role="group" aria-label="Predicate">{tabs.chain(toggle).collect::<Html>()}</div>
                <div class="picture-scroller" ref={&self.scroller} tabindex="0" role="region" aria-label={format!("Tuples of {}", info.name)}
                    onscroll={send.reform(|_| SheetMessage::Scrolled)}>
                    <table aria-rowcount={(self.table.len() + 1).to_string()}>
                        <thead><tr aria-rowindex="1">
                            {headings.chain(with_state.then(|| html! { <th scope="col">{"State"}</th> })).collect::<Html>()}
                        </tr></thead>
                        {above}
                        <tbody>{rows.collect::<Html>()}</tbody>
                        {below}
                    </table>
                    <p class="picture-empty" hidden={!self.table.is_empty()}>{"No tuples."}</p>
                </div>
            </div>
        }
    }
}

fn table_row(row: usize, choice: &Choice, with_state: bool, pick: Option<Callback<MouseEvent>>) -> Html {
    let cell = |content: Html| html! { <td>{content}</td> };
    let cells = choice.atom.arguments.iter().map(|value| match value {
        Value::Integer(integer) => cell(integer.to_string().into()),
        Value::Symbol(symbol) => cell(symbol.into()),
    });
    // The button is there for the keyboard: its click reaches the row.
    let last = with_state.then(|| match pick {
        Some(_) => cell(control(state(choice).into(), None, None, Some(Callback::noop()))),
        None => cell(state(choice).into()),
    });
    html! {
        <tr key={row} aria-rowindex={(row + 2).to_string()} data-atom={choice.atom.to_string()} data-holds={choice.holds.then_some("")}
            data-mark={choice.marks.last().map(|mark| mark.name())} onclick={pick}>{cells.chain(last).collect::<Html>()}</tr>
    }
}
