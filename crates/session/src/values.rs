//! From interned values to those that a host sees, in the order of output.

use groundwork_program::{Predicate, Value, Values};
use groundwork_protocol::{self as protocol, Relation};
use rustc_hash::FxHashMap;

pub(crate) fn value(values: &Values, value: Value) -> protocol::Value {
    match values.as_integer(value) {
        Some(number) => protocol::Value::Integer(number),
        None => protocol::Value::Symbol(values.as_symbol(value).unwrap_or_default().to_owned()),
    }
}

pub(crate) fn atom(values: &Values, predicate: &Predicate, tuple: &[Value]) -> protocol::Atom {
    let arguments = tuple.iter().map(|&cell| value(values, cell)).collect();
    protocol::Atom { predicate: predicate.name.clone(), arguments }
}

/// `rows` may come in any order, and may repeat.
pub(crate) fn relation<'a>(
    values: &Values,
    predicate: &Predicate,
    rows: impl Iterator<Item = &'a [Value]>,
) -> Relation {
    let arity = predicate.arity;
    let (mut unsorted, mut len) = (Vec::new(), 0);
    for row in rows {
        unsorted.extend_from_slice(row);
        len += 1;
    }
    let order = sorted_rows(values, &unsorted, arity, len);
    let mut cells = Vec::with_capacity(order.len() * arity);
    for &row in &order {
        cells.extend(unsorted[row as usize * arity..][..arity].iter().map(|&cell| value(values, cell)));
    }
    Relation { name: predicate.name.clone(), arity, len: order.len(), cells }
}

/// Sorted and distinct.
pub(crate) fn column(values: &Values, cells: &[Value]) -> Vec<protocol::Value> {
    sorted_rows(values, cells, 1, cells.len())
        .into_iter()
        .map(|row| value(values, cells[row as usize]))
        .collect()
}

/// The numbers of the distinct rows, in order. The first two columns travel with each row as one integer,
/// so that sorting a million rows seldom looks at the table.
pub(crate) fn sorted_rows(values: &Values, cells: &[Value], arity: usize, len: usize) -> Vec<u32> {
    let ranks = ranks(values, cells);
    let row = |row: u32| &ranks[row as usize * arity..][..arity];
    let key = |ranks: &[u32]| ranks.iter().take(2).fold(0, |key, &rank| key << 32 | u64::from(rank));
    let mut keyed: Vec<(u64, u32)> = (0..len as u32).map(|number| (key(row(number)), number)).collect();
    let order = |a: &(u64, u32), b: &(u64, u32)| a.0.cmp(&b.0).then_with(|| row(a.1).cmp(row(b.1)));
    keyed.sort_unstable_by(order);
    keyed.dedup_by(|a, b| order(a, b).is_eq());
    keyed.into_iter().map(|(_, number)| number).collect()
}

/// Numbers that compare as the cells do: very negative integers, the inline ones, then the rest.
fn ranks(values: &Values, cells: &[Value]) -> Vec<u32> {
    const INLINE_VALUES: u32 = 1 << 31;
    let mut interned: FxHashMap<Value, u32> =
        cells.iter().filter(|cell| cell.as_inline().is_none()).map(|&cell| (cell, 0)).collect();
    let mut sorted: Vec<Value> = interned.keys().copied().collect();
    sorted.sort_unstable_by(|&a, &b| values.order(a, b));
    let negative =
        sorted.partition_point(|&cell| values.as_integer(cell).is_some_and(i64::is_negative)) as u32;
    for (cell, rank) in sorted.into_iter().zip(0..) {
        interned.insert(cell, if rank < negative { rank } else { rank + INLINE_VALUES });
    }
    let zero = i64::from(negative + INLINE_VALUES / 2);
    cells
        .iter()
        .map(|cell| cell.as_inline().map_or_else(|| interned[cell], |number| (zero + number) as u32))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_sort_as_their_values_do() {
        let mut values = Values::default();
        let edge = 1 << 30;
        let numbers = [0, -1, 7, i64::MIN, i64::MAX, edge, edge - 1, -edge, -edge - 1];
        let mut pool: Vec<Value> = numbers.into_iter().map(|number| values.integer(number)).collect();
        pool.extend(["é", "b", "", "B"].map(|name| values.symbol(name)));
        let size = pool.len();
        // Every triple, twice, in a scrambled order.
        let triples = (0..2 * size.pow(3)).map(|step| step * 101);
        let cells: Vec<Value> = triples
            .flat_map(|code| [code, code / size, code / size / size].map(|digit| pool[digit % size]))
            .collect();

        let decoded = |row: &[Value]| row.iter().map(|&cell| value(&values, cell)).collect::<Vec<_>>();
        let mut expected: Vec<_> = cells.chunks(3).map(decoded).collect();
        expected.sort();
        expected.dedup();
        let order = sorted_rows(&values, &cells, 3, cells.len() / 3);
        let actual: Vec<_> = order.iter().map(|&row| decoded(&cells[row as usize * 3..][..3])).collect();
        assert_eq!((actual.len(), actual), (size.pow(3), expected));
    }
}
