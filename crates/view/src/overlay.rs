//! What the classroom says about atoms, over a model or in place of one.

use groundwork_protocol::Atom;

/// In the order of drawing: later marks lie on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mark {
    /// False at this point of a search.
    Excluded,
    /// False in every model.
    Impossible,
    /// A candidate that a greedy step threw out.
    Dropped,
    /// Waits in a greedy program's queue.
    Candidate,
    /// True at this point of a search, because a rule demanded it.
    Propagated,
    /// True in every model.
    Forced,
    /// True at this point of a search, by a guess.
    Decided,
    /// What a greedy step has just made true.
    Chosen,
    /// Pinned true.
    Required,
    /// Pinned false.
    Forbidden,
    /// Part of the reason why there is no model.
    Core,
    /// Part of a dead end.
    Conflict,
    /// Named in the row of a list that the user has chosen.
    Selected,
}

impl Mark {
    pub const ALL: [Mark; 13] = {
        use Mark::*;
        [
            Excluded, Impossible, Dropped, Candidate, Propagated, Forced, Decided, Chosen, Required,
            Forbidden, Core, Conflict, Selected,
        ]
    };

    pub fn name(self) -> &'static str {
        match self {
            Mark::Excluded => "excluded",
            Mark::Impossible => "impossible",
            Mark::Dropped => "dropped",
            Mark::Candidate => "candidate",
            Mark::Propagated => "propagated",
            Mark::Forced => "forced",
            Mark::Decided => "decided",
            Mark::Chosen => "chosen",
            Mark::Required => "required",
            Mark::Forbidden => "forbidden",
            Mark::Core => "core",
            Mark::Conflict => "conflict",
            Mark::Selected => "selected",
        }
    }

    /// Its name in a key or a sentence.
    pub fn caption(self) -> &'static str {
        match self {
            Mark::Chosen => "just chosen",
            Mark::Core => "part of the clash",
            other => other.name(),
        }
    }
}

/// Marks in any order. An atom may have several.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Overlay {
    pub marks: Vec<(Atom, Mark)>,
}

impl Overlay {
    /// Each mark that occurs, once.
    pub fn marks_in_use(&self) -> Vec<Mark> {
        self.marks.iter().fold(Marks::NONE, |all, (_, mark)| all.with(*mark)).iter().collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Marks(u16);

impl Marks {
    pub(crate) const NONE: Marks = Marks(0);
    const TRUE: Marks = Marks::NONE
        .with(Mark::Propagated)
        .with(Mark::Forced)
        .with(Mark::Decided)
        .with(Mark::Chosen)
        .with(Mark::Required);
    const FALSE: Marks = Marks::NONE.with(Mark::Excluded).with(Mark::Impossible).with(Mark::Forbidden);

    pub(crate) const fn with(self, mark: Mark) -> Marks {
        Marks(self.0 | 1 << mark as u16)
    }

    pub(crate) fn has(self, mark: Mark) -> bool {
        self.with(mark) == self
    }

    pub(crate) fn say_true(self) -> bool {
        self.0 & Marks::TRUE.0 != 0
    }

    pub(crate) fn say_false(self) -> bool {
        self.0 & Marks::FALSE.0 != 0
    }

    /// Whether an atom with these marks is drawn as true, given whether the model or the data lists it.
    pub(crate) fn settle(self, listed: bool) -> bool {
        self.say_true() || listed && !self.say_false()
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Mark> {
        Mark::ALL.into_iter().filter(move |&mark| self.has(mark))
    }
}
