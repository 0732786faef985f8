//! A literal or a constant, in four bytes.

use groundwork_solve::Lit;

/// When a ground atom holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Truth(u32);

impl Truth {
    // The two literals of the last variable, which no theory reaches.
    pub const TRUE: Self = Self(u32::MAX - 1);
    pub const FALSE: Self = Self(u32::MAX);

    pub(crate) fn constant(value: bool) -> Self {
        if value { Self::TRUE } else { Self::FALSE }
    }

    #[inline]
    pub fn lit(self) -> Option<Lit> {
        (self.0 < Self::TRUE.0).then_some(Lit(self.0))
    }

    #[inline]
    pub fn holds(self, model: &[bool]) -> bool {
        self.lit().map_or(self == Self::TRUE, |lit| lit.holds(model))
    }
}

impl From<Lit> for Truth {
    #[inline]
    fn from(lit: Lit) -> Self {
        Self(lit.0)
    }
}

impl std::ops::Not for Truth {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}
