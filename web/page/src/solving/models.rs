//! The models that the user can page through, in bounded memory: past the bound, the earliest are let go.
//! A search may be started again, so a model that was seen before is recognised and not listed twice.

use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hasher};

use groundwork_protocol::Model;
use groundwork_web_wire::Packed;

use crate::wording::grouped;

const MAX_BYTES: usize = 16 << 20;

#[derive(Default)]
pub(crate) struct Models {
    /// The latest of the models seen.
    held: VecDeque<Packed<Model>>,
    held_bytes: usize,
    /// One for every model seen. They grow only as fast as the user asks for more.
    fingerprints: Vec<u64>,
    /// The position, among all seen, of the one on show.
    current: usize,
    /// What counting has found.
    at_least: u64,
    is_total: bool,
}

impl Models {
    pub(crate) fn add(&mut self, model: Packed<Model>) {
        let mut hasher = DefaultHasher::new();
        hasher.write(model.bytes());
        if self.fingerprints.contains(&hasher.finish()) {
            return;
        }
        self.fingerprints.push(hasher.finish());
        self.held_bytes += model.bytes().len();
        self.held.push_back(model);
        while self.held_bytes > MAX_BYTES && self.has_previous() {
            self.held_bytes -= self.held.pop_front().map_or(0, |model| model.bytes().len());
        }
    }

    pub(crate) fn set_count(&mut self, count: u64, is_total: bool) {
        self.at_least = self.at_least.max(count);
        self.is_total |= is_total;
    }

    pub(crate) fn current(&self) -> Option<&Packed<Model>> {
        self.held.get(self.current - self.first_held())
    }

    pub(crate) fn seen(&self) -> usize {
        self.fingerprints.len()
    }

    /// How many after the current one are in hand.
    pub(crate) fn ahead(&self) -> usize {
        self.seen().saturating_sub(self.current + 1)
    }

    pub(crate) fn is_counted(&self) -> bool {
        self.is_total
    }

    pub(crate) fn are_all_seen(&self) -> bool {
        self.is_total && self.seen() as u64 >= self.at_least
    }

    pub(crate) fn has_previous(&self) -> bool {
        self.current > self.first_held()
    }

    pub(crate) fn go_back(&mut self) {
        self.current -= usize::from(self.has_previous());
    }

    pub(crate) fn go_on(&mut self) {
        self.current += usize::from(self.ahead() > 0);
    }

    /// `3 of 92`, or `3 of 10+` while more may exist.
    pub(crate) fn position(&self) -> String {
        let known = grouped(self.at_least.max(self.seen() as u64));
        format!("{} of {known}{}", grouped(self.current as u64 + 1), if self.is_total { "" } else { "+" })
    }

    fn first_held(&self) -> usize {
        self.seen() - self.held.len()
    }
}

#[cfg(test)]
mod tests {
    use groundwork_protocol::Relation;

    use super::*;

    fn model(number: i64, bytes: usize) -> Packed<Model> {
        let relation = Relation { name: "p".repeat(bytes), ..Relation::default() };
        Packed::new(&Model { relations: vec![relation], cost: Some(number) })
    }

    #[test]
    fn a_model_seen_before_is_not_listed_again() {
        let mut models = Models::default();
        [2, 1, 2, 3].into_iter().for_each(|number| models.add(model(number, 1)));
        models.go_on();
        assert_eq!(models.position(), "2 of 3+");
        models.set_count(3, true);
        assert_eq!((models.position().as_str(), models.are_all_seen()), ("2 of 3", true));
    }

    #[test]
    fn paging_through_large_models_keeps_memory_bounded() {
        let mut models = Models::default();
        for number in 0..24 {
            models.add(model(number, 1 << 20));
            models.go_on();
            assert_eq!(models.current().map(|model| model.unpack().cost), Some(Some(number)));
            assert!(models.held_bytes <= MAX_BYTES);
        }
        (0..24).for_each(|_| models.go_back());
        assert_eq!(models.position(), "10 of 24+");
    }
}
