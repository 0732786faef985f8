//! The open tool's list. Of a long one, only the rows in sight are in the page, and only one stretch is held.

use groundwork_protocol::classroom::{Line, Lines, List, Question};
use web_sys::Element;
use yew::prelude::*;

use crate::Classroom;
use crate::frame::{code, paragraph};

/// Up to here all rows are in the page, and may wrap.
const SHORT: u32 = 100;
/// Rows in the page of a long list: more than fit on any screen.
const WINDOW: u32 = 60;
/// Browsers refuse much taller elements. A longer list scrolls faster than its scroll bar.
const TALLEST: u32 = 50_000;

#[derive(Default)]
pub(crate) struct Listing {
    /// Where further stretches come from. Without it, `lines` is the whole list.
    source: Option<List>,
    pub(crate) lines: Lines,
    /// The first row in sight, and how many rows of the scroll bar lie above it.
    first: u32,
    offset: u32,
}

impl Listing {
    pub(crate) fn whole(lines: Vec<Line>) -> Self {
        Self { lines: Lines { total: lines.len() as u32, lines, ..Lines::default() }, ..Self::default() }
    }

    fn line(&self, row: u32) -> Option<&Line> {
        self.lines.lines.get(row.checked_sub(self.lines.from)? as usize)
    }
}

/// The text of a row above its note.
pub(crate) fn plain_row(line: &Line) -> Vec<Html> {
    vec![code(&line.text), html! { <small>{ &line.note }</small> }]
}

impl Classroom {
    pub(crate) fn ask_for_list(&mut self, list: List) {
        self.listing.source = Some(list.clone());
        self.ask(Question::Lines { list, from: 0 });
    }

    /// Marks the row's atoms and lights up its rule, or stops doing so.
    pub(crate) fn select(&mut self, _row: u32, line: Line) {
        self.selected = Some(line).filter(|line| self.selected.as_ref() != Some(line));
    }

    fn scrolled(&mut self, event: Event) {
        let (scroller, listing) = (event.target_unchecked_into::<Element>(), &mut self.listing);
        let (top, height) = (f64::from(scroller.scroll_top()), f64::from(scroller.scroll_height()));
        let (total, rows) = (listing.lines.total, listing.lines.total.min(TALLEST));
        let share = (top / (height - f64::from(scroller.client_height())).max(1.0)).min(1.0);
        listing.offset = (top / height * f64::from(rows)) as u32;
        listing.first = listing.offset + (share * f64::from(total - rows)) as u32;
        let last = (listing.first + WINDOW).min(total).saturating_sub(1);
        if let (Some(list), None) =
            (listing.source.clone(), listing.line(listing.first).and(listing.line(last)))
        {
            let from = listing.first.saturating_sub(WINDOW);
            self.ask(Question::Lines { list, from });
        }
    }

    pub(crate) fn summary(&self) -> Html {
        paragraph("summary", &self.listing.lines.summary)
    }

    /// `class` tells the style sheet what the rows' numbers mean.
    pub(crate) fn list(
        &self,
        class: &'static str,
        content: &dyn Fn(&Line) -> Vec<Html>,
        choose: fn(&mut Self, u32, Line),
    ) -> Html {
        let Listing { lines: Lines { total, .. }, first, offset, .. } = self.listing;
        if total == 0 {
            return Html::default();
        }
        let is_long = total > SHORT;
        let row = |row: u32| {
            let line = self.listing.line(row);
            let onclick = self.callback(move |classroom, _| {
                if let Some(line) = classroom.listing.line(row).cloned() {
                    choose(classroom, row, line);
                }
            });
            html! {
                <li key={row} aria-posinset={(row + 1).to_string()} aria-setsize={total.to_string()}>
                    <button
                        type="button"
                        style={line.map(|line| format!("--number: {}", line.number))}
                        title={line.filter(|_| is_long).map(|line| format!("{}\n{}", line.text, line.note))}
                        aria-current={(line.is_some() && line == self.selected.as_ref()).then_some("true")}
                        {onclick}
                    >
                        { line.map_or_else(|| vec!["…".into()], content) }
                    </button>
                </li>
            }
        };
        let rows = if is_long { first..total.min(first + WINDOW) } else { 0..total };
        let largest = self.listing.lines.lines.iter().map(|line| line.number).fold(1, u32::max);
        html! {
            <div
                class={format!("listing {class}{}", if is_long { " long" } else { "" })}
                onscroll={is_long.then(|| self.callback(Self::scrolled))}
            >
                <ul style={format!("--rows: {}; --offset: {offset}; --largest: {largest}", total.min(TALLEST))}>
                    { rows.map(row).collect::<Html>() }
                </ul>
            </div>
        }
    }
}
