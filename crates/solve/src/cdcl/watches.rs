//! For each literal, the clauses to visit when it becomes false. All the lists share one pool; a list that
//! outgrows its room moves to the pool's end.

use std::ops::Range;

use super::arena::ClauseRef;
use crate::Lit;

#[derive(Clone, Copy)]
pub(super) struct Watch {
    /// A literal of the clause. While it is true the clause need not be read.
    pub blocker: Lit,
    pub clause: ClauseRef,
}

/// Stands for a binary clause added after loading, whose other literal is the blocker.
pub(super) const BINARY: ClauseRef = ClauseRef(u32::MAX);

const UNUSED: Watch = Watch { blocker: Lit(0), clause: ClauseRef(0) };

#[derive(Clone, Copy, Default)]
struct List {
    start: u32,
    len: u32,
    room: u32,
}

#[derive(Default)]
pub(super) struct Watches {
    lists: Vec<List>,
    pub pool: Vec<Watch>,
}

impl Watches {
    pub(super) fn new(literals: usize) -> Self {
        Self { lists: vec![List::default(); literals], pool: Vec::new() }
    }

    /// Announces a watch before [`Self::allocate`].
    #[inline]
    pub(super) fn count(&mut self, lit: Lit) {
        self.lists[lit.index()].room += 1;
    }

    pub(super) fn allocate(&mut self) {
        let mut total = 0;
        for list in &mut self.lists {
            list.start = total;
            total += list.room;
        }
        self.pool = vec![UNUSED; total as usize];
    }

    /// Where the list lies in the pool.
    #[inline]
    pub(super) fn span(&self, lit: Lit) -> Range<usize> {
        let list = self.lists[lit.index()];
        list.start as usize..(list.start + list.len) as usize
    }

    /// Ends the list at this place in the pool.
    #[inline]
    pub(super) fn cut(&mut self, lit: Lit, end: usize) {
        let list = &mut self.lists[lit.index()];
        list.len = end as u32 - list.start;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, lit: Lit, watch: Watch) {
        let list = &mut self.lists[lit.index()];
        if list.len == list.room {
            Self::enlarge(list, &mut self.pool);
        }
        self.pool[(list.start + list.len) as usize] = watch;
        list.len += 1;
    }

    #[cold]
    fn enlarge(list: &mut List, pool: &mut Vec<Watch>) {
        let start = pool.len();
        pool.extend_from_within(list.start as usize..(list.start + list.len) as usize);
        *list = List { start: start as u32, len: list.len, room: 2 * list.len + 2 };
        pool.resize(start + list.room as usize, UNUSED);
    }

    /// Watches the first two literals.
    #[inline]
    pub(super) fn attach(&mut self, lits: &[Lit], clause: ClauseRef) {
        self.push(lits[0], Watch { blocker: lits[1], clause });
        self.push(lits[1], Watch { blocker: lits[0], clause });
    }

    pub(super) fn retain(&mut self, lit: Lit, keep: impl Fn(Watch) -> bool) {
        let span = self.span(lit);
        let mut end = span.start;
        for place in span {
            let watch = self.pool[place];
            self.pool[end] = watch;
            end += usize::from(keep(watch));
        }
        self.cut(lit, end);
    }
}
