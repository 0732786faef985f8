//! The table. Only the rows in sight are in the page; two spacers stand for the rest.

mod markup;

use groundwork_protocol::PredicateInfo;
use groundwork_view::{Facts, Sort, Table};
use web_sys::Element;
use yew::prelude::*;

use crate::picture::Pick;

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

/// What the table can list.
struct Listing<'a> {
    name: &'a str,
    /// True tuples.
    count: usize,
    shown: bool,
}

/// The model's predicates, then its atoms without arguments together, then the data.
fn listings<'a>(facts: &Facts<'a>) -> Vec<Listing<'a>> {
    let listing = |info: &'a PredicateInfo| {
        let count = facts.relation(&info.name).map_or(0, |relation| relation.len);
        Listing { name: &info.name, count, shown: info.shown }
    };
    let all = || facts.scene.predicates.iter();
    let mut listings: Vec<Listing> = all().filter(|info| info.shown && info.arity > 0).map(listing).collect();
    if all().any(|info| info.shown && info.arity == 0) {
        let relations = facts.model.iter().flat_map(|model| &model.relations);
        let count = relations.filter(|relation| relation.arity == 0 && relation.len > 0).count();
        listings.push(Listing { name: Table::PROPOSITIONS, count, shown: true });
    }
    listings.extend(all().filter(|info| !info.shown && info.fixed.is_some() && info.arity > 0).map(listing));
    listings
}

impl Sheet {
    pub(crate) fn refresh(&mut self, facts: &Facts) {
        let listings = listings(facts);
        let wanted = listings.iter().find(|listing| Some(listing.name) == self.wanted.as_deref());
        let filled = listings.iter().find(|listing| listing.shown && listing.count > 0);
        let name = wanted.or(filled).or(listings.first()).map_or(Table::PROPOSITIONS, |listing| listing.name);
        if self.predicate != name {
            (self.predicate, self.sort) = (name.into(), None);
            self.rewind();
        }
        self.table = Table::new(facts, name, self.sort, self.false_rows);
    }

    pub(crate) fn rewind(&mut self) {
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
}
