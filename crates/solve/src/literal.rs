//! Variables and literals.

/// Numbered from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

impl Var {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn positive(self) -> Lit {
        self.with_sign(true)
    }

    #[inline]
    pub fn with_sign(self, positive: bool) -> Lit {
        Lit((self.0 << 1) | u32::from(!positive))
    }
}

/// Twice the variable, plus one if negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Lit(pub u32);

impl Lit {
    #[inline]
    pub fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// As DIMACS writes it: variables from one, and a minus sign for negation.
    pub fn to_dimacs(self) -> i64 {
        let number = i64::from(self.var().0) + 1;
        if self.is_positive() { number } else { -number }
    }

    /// Whether it holds in a total assignment.
    #[inline]
    pub fn holds(self, model: &[bool]) -> bool {
        model[self.var().index()] == self.is_positive()
    }
}

impl std::ops::Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}
