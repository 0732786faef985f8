//! Clauses of three or more literals, each a header and its literals, end to end in one array.
//!
//! The first two literals of a clause are the watched ones.

use crate::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ClauseRef(pub u32);

/// The length, the [`Tag`], and where the last search for a new watch stopped.
const HEADER: usize = 3;

/// What clause deletion needs to know.
#[derive(Clone, Copy)]
pub(super) struct Tag {
    /// The fewest decision levels that the clause has been seen to span (its LBD); 0 unless it was learnt.
    pub glue: u16,
    /// How many more reductions it survives without being used.
    pub lives: u8,
    pub deleted: bool,
    pub vivified: bool,
}

impl Tag {
    pub(super) const GIVEN: Self = Self { glue: 0, lives: 0, deleted: false, vivified: false };

    pub(super) fn is_learnt(self) -> bool {
        self.glue > 0
    }

    fn pack(self) -> u32 {
        u32::from(self.glue)
            | u32::from(self.lives) << 16
            | u32::from(self.deleted) << 24
            | u32::from(self.vivified) << 25
    }

    fn unpack(word: u32) -> Self {
        Self {
            glue: word as u16,
            lives: (word >> 16) as u8,
            deleted: word >> 24 & 1 == 1,
            vivified: word >> 25 & 1 == 1,
        }
    }
}

#[derive(Default)]
pub(super) struct Arena {
    words: Vec<Lit>,
}

impl Arena {
    pub(super) fn with_room(clauses: usize, literals: usize) -> Self {
        Self { words: Vec::with_capacity(clauses * HEADER + literals) }
    }

    /// Whether references are about to run out of bits.
    pub(super) fn is_full(&self) -> bool {
        self.words.len() > (u32::MAX / 4 * 3) as usize
    }

    #[inline]
    pub(super) fn push(&mut self, lits: &[Lit], tag: Tag) -> ClauseRef {
        let clause = self.end();
        self.words.extend([Lit(lits.len() as u32), Lit(tag.pack()), Lit(2)]);
        self.words.extend_from_slice(lits);
        clause
    }

    /// Where the next clause will lie.
    pub(super) fn end(&self) -> ClauseRef {
        ClauseRef(self.words.len() as u32)
    }

    #[inline]
    pub(super) fn after(&self, clause: ClauseRef) -> ClauseRef {
        ClauseRef(clause.0 + HEADER as u32 + self.words[clause.0 as usize].0)
    }

    pub(super) fn clauses_from(&self, first: ClauseRef) -> impl Iterator<Item = ClauseRef> + Clone {
        let within = |clause: ClauseRef| (clause < self.end()).then_some(clause);
        std::iter::successors(within(first), move |&clause| within(self.after(clause)))
    }

    #[inline]
    pub(super) fn lits(&self, clause: ClauseRef) -> &[Lit] {
        let start = clause.0 as usize;
        &self.words[start + HEADER..][..self.words[start].index()]
    }

    /// The place where the search for a watch resumes, and the literals.
    #[inline]
    pub(super) fn open(&mut self, clause: ClauseRef) -> (&mut u32, &mut [Lit]) {
        let (header, rest) = self.words[clause.0 as usize..].split_at_mut(HEADER);
        let length = header[0].index();
        (&mut header[2].0, &mut rest[..length])
    }

    #[inline]
    pub(super) fn tag(&self, clause: ClauseRef) -> Tag {
        Tag::unpack(self.words[clause.0 as usize + 1].0)
    }

    #[inline]
    pub(super) fn retag(&mut self, clause: ClauseRef, change: impl FnOnce(&mut Tag)) {
        let mut tag = self.tag(clause);
        change(&mut tag);
        self.words[clause.0 as usize + 1] = Lit(tag.pack());
    }

    /// Closes the gaps of deleted clauses from `first` on, and tells `moved` each survivor's literals, old
    /// place and new place.
    pub(super) fn compact(&mut self, first: ClauseRef, mut moved: impl FnMut(&[Lit], ClauseRef, ClauseRef)) {
        let (mut from, mut to) = (first, first);
        while from < self.end() {
            let next = self.after(from);
            if !self.tag(from).deleted {
                self.words.copy_within(from.0 as usize..next.0 as usize, to.0 as usize);
                moved(self.lits(to), from, to);
                to = self.after(to);
            }
            from = next;
        }
        self.words.truncate(to.0 as usize);
    }
}
