//! Shares the work between plain search and the techniques that help on some theories only.
//!
//! A technique takes a turn, then rests for a multiple of that turn that depends on how it fared. Turns
//! grow, and the first comes only after search has had its chance, so easy theories pay for none.

use super::solver::Solver;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Technique {
    Walk,
    Relax,
    Lookahead,
}

const TECHNIQUES: [Technique; 3] = [Technique::Walk, Technique::Relax, Technique::Lookahead];

#[derive(Clone, Copy)]
struct Slot {
    /// In ticks of plain search.
    due: u64,
    length: u64,
}

#[derive(Clone, Copy)]
struct Turn {
    technique: Technique,
    began: u64,
    ends: u64,
}

pub(super) struct Schedule {
    slots: [Slot; TECHNIQUES.len()],
    turn: Option<Turn>,
    /// Ticks spent in finished turns.
    lent: u64,
    /// Turns begin only after a conflict or a new bound, so that none spoils a descent along good phases.
    pub may_begin: bool,
}

impl Schedule {
    /// `size` is about the ticks that it takes to read the constraints once.
    pub(super) fn new(size: u64, options: &super::CdclOptions) -> Self {
        let unit = if options.hurried { 40 } else { size + 10_000 };
        let slots = TECHNIQUES.map(|technique| {
            let (enabled, due, length) = match technique {
                Technique::Walk => (options.local_search, 4, 2),
                Technique::Relax => (options.relaxation, 8, 8),
                Technique::Lookahead => (options.lookahead, 16, 16),
            };
            Slot { due: if enabled { options.interval(due) * unit } else { u64::MAX }, length: length * unit }
        });
        Self { slots, turn: None, lent: 0, may_begin: false }
    }

    pub(super) fn current(&self) -> Option<Technique> {
        self.turn.map(|turn| turn.technique)
    }

    pub(super) fn is_turn_over(&self, now: u64) -> bool {
        self.turn.is_some_and(|turn| now >= turn.ends)
    }

    /// Rewards progress: the turn lasts at least half its usual length from now.
    pub(super) fn prolong(&mut self, now: u64) {
        if let Some(turn) = &mut self.turn {
            turn.ends = turn.ends.max(now + self.slots[turn.technique as usize].length / 2);
        }
    }

    /// The next turn comes after `rest` times this one's work of plain search.
    pub(super) fn end_turn(&mut self, now: u64, rest: u64) {
        let Some(turn) = self.turn.take() else { return };
        let spent = now - turn.began;
        self.lent += spent;
        self.may_begin = false;
        let slot = &mut self.slots[turn.technique as usize];
        slot.due = now - self.lent + spent * rest;
        if now >= turn.ends {
            slot.length += slot.length / 2;
        }
    }

    /// The current technique does not apply to this theory.
    pub(super) fn retire(&mut self, now: u64) {
        if let Some(technique) = self.current() {
            self.end_turn(now, 0);
            self.slots[technique as usize].due = u64::MAX;
        }
    }
}

impl Solver {
    /// Begins a turn if one is due. It starts from the end of the path.
    pub(super) fn begin_turn(&mut self) -> bool {
        let schedule = &mut self.schedule;
        if schedule.turn.is_some() || !std::mem::take(&mut schedule.may_begin) {
            return false;
        }
        let is_due =
            |&technique: &Technique| schedule.slots[technique as usize].due <= self.ticks - schedule.lent;
        let Some(technique) =
            TECHNIQUES.into_iter().filter(is_due).min_by_key(|&due| schedule.slots[due as usize].due)
        else {
            return false;
        };
        let ends = self.ticks + schedule.slots[technique as usize].length;
        schedule.turn = Some(Turn { technique, began: self.ticks, ends });
        self.backtrack(self.enumeration.path_length());
        true
    }
}
