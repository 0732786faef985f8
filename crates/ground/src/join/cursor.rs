//! Runs a plan by backtracking, with its stack in an array: it can stop after any tuple, and a body of any
//! length takes no machine stack.

use std::ops::Range;

use groundwork_program::{ArithmeticFault, Value};
use groundwork_slices::{Meter, pause};
use groundwork_syntax::{Diagnostic, Span};

use super::Query;
use super::evaluate::{Fault, overflow};
use super::plan::{Access, Scan, Step, Window, plan};
use crate::store::{NO_ROW, Store};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Signal {
    /// The bindings hold an answer.
    Answer,
    /// The relation of this goal must be filled for the current bindings before the join goes on.
    Demand(usize),
    Paused,
    Done,
}

pub(crate) struct Join {
    steps: Vec<Step>,
    /// For each scan, the positions left to visit. Along a chain: the next row, and the end of the window.
    frames: Vec<Range<u32>>,
    /// The scans that may have more rows, innermost last.
    open: Vec<usize>,
    /// The step to enter; `None` to go on with the innermost open scan.
    entering: Option<usize>,
    rows: Vec<u32>,
    /// A comparison that overflowed, with its step. It is an error only if the other goals hold, so that
    /// the order of a join does not decide whether a program is right.
    overflowed: Option<(usize, Span)>,
}

impl Join {
    pub(crate) fn new(query: &Query, store: &mut Store) -> Self {
        Self::windowed(query, |_| Window::Whole, store)
    }

    pub(super) fn windowed(query: &Query, window_of: impl Fn(usize) -> Window, store: &mut Store) -> Self {
        let steps = plan(query, window_of, store);
        Self {
            frames: vec![0..0; steps.len()],
            open: Vec::new(),
            entering: Some(0),
            rows: vec![NO_ROW; query.goals.len()],
            overflowed: None,
            steps,
        }
    }

    #[inline]
    pub(crate) fn restart(&mut self) {
        self.open.clear();
        self.entering = Some(0);
        self.overflowed = None;
    }

    /// The row that a match took in the current answer.
    #[inline]
    pub(crate) fn row(&self, goal: usize) -> u32 {
        self.rows[goal]
    }

    /// Moves to the next answer of a query without demands.
    #[inline]
    pub(crate) async fn advance(
        &mut self,
        store: &mut Store,
        bindings: &mut [Value],
        meter: &Meter,
    ) -> Result<bool, Diagnostic> {
        loop {
            match self.next(store, bindings, meter)? {
                Signal::Paused => pause().await,
                signal => return Ok(signal == Signal::Answer),
            }
        }
    }

    pub(crate) fn next(
        &mut self,
        store: &mut Store,
        bindings: &mut [Value],
        meter: &Meter,
    ) -> Result<Signal, Diagnostic> {
        let mut fuel = meter.left().max(1);
        let signal = if meter.is_spent() { Ok(Signal::Paused) } else { self.run(store, bindings, &mut fuel) };
        meter.refill(fuel.min(meter.left()));
        signal
    }

    #[inline]
    fn run(
        &mut self,
        store: &mut Store,
        bindings: &mut [Value],
        fuel: &mut u64,
    ) -> Result<Signal, Diagnostic> {
        while *fuel > 0 {
            *fuel -= 1;
            let Some(position) = self.entering else {
                let Some(&position) = self.open.last() else { return Ok(Signal::Done) };
                self.overflowed.take_if(|(step, _)| *step > position);
                if let Step::Scan(scan) = &self.steps[position] {
                    let frame = &mut self.frames[position];
                    let row = scan.take(frame, store, bindings);
                    if row != NO_ROW {
                        self.rows[scan.goal] = row;
                        self.entering = Some(position + 1);
                    }
                    if scan.is_exhausted(frame) || (scan.once && row != NO_ROW) {
                        self.open.pop();
                    }
                }
                continue;
            };
            let passed = match self.steps.get(position) {
                None => {
                    self.entering = None;
                    return self.overflowed.map_or(Ok(Signal::Answer), |(_, place)| Err(overflow(place)));
                }
                Some(Step::Scan(scan)) => {
                    let mut frame = scan.open(store, bindings);
                    let row = if scan.is_exhausted(&frame) {
                        NO_ROW
                    } else {
                        scan.take(&mut frame, store, bindings)
                    };
                    self.rows[scan.goal] = row;
                    if !(scan.is_exhausted(&frame) || (scan.once && row != NO_ROW)) {
                        self.frames[position] = frame;
                        self.open.push(position);
                    }
                    row != NO_ROW
                }
                Some(Step::Absent(scan)) => scan.is_exhausted(&scan.open(store, bindings)),
                Some(&Step::Demand(goal)) => {
                    self.entering = Some(position + 1);
                    return Ok(Signal::Demand(goal));
                }
                Some(Step::Test(test)) => match store.scope(bindings).passes(test) {
                    Ok(passed) => passed,
                    Err(Fault::Arithmetic(ArithmeticFault::Overflow, place)) => {
                        self.overflowed.get_or_insert((position, place));
                        true
                    }
                    fault => store.settle(fault)?.is_some(),
                },
                Some(Step::Assign(variable, term)) => {
                    store.value_of(term, bindings)?.map(|value| bindings[*variable] = value).is_some()
                }
            };
            self.entering = passed.then_some(position + 1);
        }
        Ok(Signal::Paused)
    }
}

impl Scan {
    #[inline(always)]
    fn open(&self, store: &mut Store, bindings: &mut [Value]) -> Range<u32> {
        let relation = &mut store.relations[self.relation];
        let window = match self.window {
            Window::Whole => 0..relation.len() as u32,
            Window::Old => 0..relation.old,
            Window::New => relation.old..relation.seen,
            Window::OldAndNew => 0..relation.seen,
        };
        let key = |i: usize| self.key[i].value(bindings);
        match &self.access {
            Access::Rows => window,
            Access::Member => match relation.find_by(key) {
                row if row < window.end => row..row + 1,
                _ => 0..0,
            },
            Access::Chain(chain) => relation.chains[*chain].newest.get(relation.table(), key)..window.end,
            Access::Sorted(index, narrowing) => {
                let index = &relation.sorted[*index];
                let group = index.group(relation.table(), key);
                let Some(narrowing) = narrowing else { return group };
                let rows = &index.rows()[group.start as usize..group.end as usize];
                let part = narrowing.apply(rows, relation.table(), &store.values, bindings);
                group.start + part.start as u32..group.start + part.end as u32
            }
        }
    }

    #[inline(always)]
    fn is_exhausted(&self, frame: &Range<u32>) -> bool {
        if matches!(self.access, Access::Chain(_)) { frame.start == NO_ROW } else { frame.start >= frame.end }
    }

    /// Visits one row of a frame that is not exhausted. Returns it if it matches, and else [`NO_ROW`].
    #[inline(always)]
    fn take(&self, frame: &mut Range<u32>, store: &Store, bindings: &mut [Value]) -> u32 {
        let relation = &store.relations[self.relation];
        let position = frame.start;
        frame.start += 1;
        let (row, tuple) = match &self.access {
            Access::Sorted(index, _) => relation.sorted[*index].at(relation.table(), position),
            Access::Rows | Access::Member => (position, relation.table().row(position as usize)),
            Access::Chain(chain) => {
                frame.start = relation.chains[*chain].older[position as usize];
                if position >= frame.end {
                    return NO_ROW;
                }
                (position, relation.table().row(position as usize))
            }
        };
        for &(column, variable) in &self.binds {
            bindings[variable] = tuple[column];
        }
        if self.checks.iter().all(|&(column, wanted)| tuple[column] == wanted.value(bindings)) {
            row
        } else {
            NO_ROW
        }
    }
}
