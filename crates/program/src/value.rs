//! Interned values, and flat tables of them.
//!
//! Invariant: within one [`Values`], two `Value`s are equal exactly when they denote the same thing.

use std::cmp::Ordering;
use std::rc::Rc;

use rustc_hash::FxHashMap;

/// An integer or a symbol in four bytes. Integers of 31 bits are held inline (low bit 0), so that most
/// arithmetic touches no table; the rest are positions in [`Values`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Value(u32);

impl Value {
    #[inline]
    pub fn inline(number: i64) -> Option<Self> {
        (-(1 << 30)..1 << 30).contains(&number).then_some(Self((number as u32) << 1))
    }

    #[inline]
    pub fn as_inline(self) -> Option<i64> {
        (self.0 & 1 == 0).then_some(i64::from(self.0 as i32 >> 1))
    }

    /// For hashing; says nothing about order.
    #[inline]
    pub fn bits(self) -> u32 {
        self.0
    }
}

/// Integers sort before symbols.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Entry {
    Integer(i64),
    Symbol(Rc<str>),
}

#[derive(Clone, Debug, Default)]
pub struct Values {
    entries: Vec<Entry>,
    integers: FxHashMap<i64, Value>,
    /// Most symbols fit in their key, which saves a cache miss on each of a data file's cells.
    short_symbols: FxHashMap<u64, Value>,
    long_symbols: FxHashMap<Rc<str>, Value>,
}

impl Values {
    #[inline]
    pub fn integer(&mut self, number: i64) -> Value {
        Value::inline(number).unwrap_or_else(|| self.large_integer(number))
    }

    #[cold]
    fn large_integer(&mut self, number: i64) -> Value {
        *self.integers.entry(number).or_insert_with(|| append(&mut self.entries, Entry::Integer(number)))
    }

    pub fn symbol(&mut self, name: &str) -> Value {
        self.find_symbol(name).unwrap_or_else(|| {
            let name: Rc<str> = name.into();
            let value = append(&mut self.entries, Entry::Symbol(name.clone()));
            match short_key(&name) {
                Some(key) => self.short_symbols.insert(key, value),
                None => self.long_symbols.insert(name, value),
            };
            value
        })
    }

    /// `None` means that no tuple holds the number.
    #[inline]
    pub fn find_integer(&self, number: i64) -> Option<Value> {
        Value::inline(number).or_else(|| self.integers.get(&number).copied())
    }

    pub fn find_symbol(&self, name: &str) -> Option<Value> {
        short_key(name)
            .map_or_else(|| self.long_symbols.get(name), |key| self.short_symbols.get(&key))
            .copied()
    }

    #[inline]
    pub fn as_integer(&self, value: Value) -> Option<i64> {
        value.as_inline().or_else(|| match self.entry(value) {
            Entry::Integer(number) => Some(*number),
            Entry::Symbol(_) => None,
        })
    }

    pub fn as_symbol(&self, value: Value) -> Option<&str> {
        match value.as_inline().is_none().then(|| self.entry(value))? {
            Entry::Symbol(name) => Some(name),
            Entry::Integer(_) => None,
        }
    }

    /// The digits or the symbol, without quotes.
    pub fn text(&self, value: Value) -> String {
        match self.as_integer(value) {
            Some(number) => number.to_string(),
            None => self.as_symbol(value).unwrap_or_default().to_owned(),
        }
    }

    /// The order of output: integers, then symbols by code point.
    #[inline]
    pub fn order(&self, left: Value, right: Value) -> Ordering {
        match (self.as_integer(left), self.as_integer(right)) {
            (Some(left), Some(right)) => left.cmp(&right),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (None, None) => self.entry(left).cmp(self.entry(right)),
        }
    }

    pub fn order_tuples(&self, left: &[Value], right: &[Value]) -> Ordering {
        let differing = left.iter().zip(right).find(|(a, b)| a != b);
        differing.map_or(left.len().cmp(&right.len()), |(&a, &b)| self.order(a, b))
    }

    #[inline]
    fn entry(&self, value: Value) -> &Entry {
        &self.entries[(value.0 >> 1) as usize]
    }
}

/// Up to seven bytes, after a leading 1 that keeps different lengths apart.
#[inline]
fn short_key(name: &str) -> Option<u64> {
    (name.len() < 8).then(|| name.bytes().fold(1, |key, byte| key << 8 | u64::from(byte)))
}

fn append(entries: &mut Vec<Entry>, entry: Entry) -> Value {
    entries.push(entry);
    Value(((entries.len() as u32 - 1) << 1) | 1)
}

/// Tuples of one arity, end to end. The arity may be zero, so the length is kept apart.
#[derive(Clone, Debug, Default)]
pub struct Table {
    arity: usize,
    len: usize,
    cells: Vec<Value>,
}

impl Table {
    pub fn new(arity: usize) -> Self {
        Self { arity, len: 0, cells: Vec::new() }
    }

    /// Whole tuples, end to end. Arity zero gives an empty table.
    pub fn from_cells(arity: usize, cells: Vec<Value>) -> Self {
        Self { arity, len: cells.len().checked_div(arity).unwrap_or(0), cells }
    }

    #[inline]
    pub fn arity(&self) -> usize {
        self.arity
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    pub fn push(&mut self, tuple: &[Value]) {
        debug_assert_eq!(tuple.len(), self.arity);
        self.cells.extend_from_slice(tuple);
        self.len += 1;
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[Value] {
        &self.cells[row * self.arity..][..self.arity]
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Value]> + Clone {
        (0..self.len).map(|row| self.row(row))
    }

    pub fn cells(&self) -> &[Value] {
        &self.cells
    }

    pub(crate) fn append(&mut self, other: Self) {
        debug_assert_eq!(other.arity, self.arity);
        if self.is_empty() {
            *self = other;
        } else {
            self.cells.extend(other.cells);
            self.len += other.len;
        }
    }

    pub(crate) fn filtered<'t>(&'t self, mut keep: impl FnMut(&'t [Value]) -> bool) -> Self {
        let mut kept = Self::new(self.arity);
        self.rows().filter(|row| keep(row)).for_each(|row| kept.push(row));
        kept
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
        self.cells.truncate(self.len * self.arity);
    }
}
