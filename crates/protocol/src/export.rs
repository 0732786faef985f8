//! Models as JSON and CSV, the same from the command line and from the page.

use std::fmt::Write;

use serde::{Serialize, Serializer};

use crate::{Model, Relation, Value};

/// Serialises as `{"colour": [[1, "red"]], "flag": [[]], "unused": []}`.
pub struct JsonModel<'a>(pub &'a Model);

struct JsonRows<'a>(&'a Relation);
struct JsonRow<'a>(&'a [Value]);
struct JsonValue<'a>(&'a Value);

impl Serialize for JsonModel<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0.relations.iter().map(|relation| (&relation.name, JsonRows(relation))))
    }
}

impl Serialize for JsonRows<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0.rows().map(JsonRow))
    }
}

impl Serialize for JsonRow<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0.iter().map(JsonValue))
    }
}

impl Serialize for JsonValue<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::Integer(number) => out.serialize_i64(*number),
            Value::Symbol(name) => out.serialize_str(name),
        }
    }
}

/// The header above [`csv_rows`]. Every model of a program has the same one.
pub fn csv_header(model: &Model) -> String {
    let cost = if model.cost.is_some() { ",cost" } else { "" };
    let arguments: String = (1..=widest(model)).map(|position| format!(",argument{position}")).collect();
    format!("model{cost},predicate{arguments}\n")
}

/// A row for each true atom, all equally wide. A model with none gets one row with no predicate.
pub fn csv_rows(model: &Model, number: u64) -> String {
    let lead = model.cost.map_or_else(|| format!("{number},"), |cost| format!("{number},{cost},"));
    let width = widest(model);
    let mut out = String::new();
    let mut write_row = |predicate: &str, row: &[Value]| {
        out.push_str(&lead);
        out.push_str(predicate);
        for value in row {
            out.push(',');
            write_cell(&mut out, value);
        }
        out.extend(std::iter::repeat_n(',', width - row.len()).chain(['\n']));
    };
    for relation in &model.relations {
        relation.rows().for_each(|row| write_row(&relation.name, row));
    }
    if model.relations.iter().all(|relation| relation.len == 0) {
        write_row("", &[]);
    }
    out
}

fn widest(model: &Model) -> usize {
    model.relations.iter().map(|relation| relation.arity).max().unwrap_or(0)
}

/// A symbol that a spreadsheet could take for a formula gets an apostrophe in front.
fn write_cell(out: &mut String, value: &Value) {
    const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let _ = match value {
        Value::Integer(number) => write!(out, "{number}"),
        Value::Symbol(name) if name.starts_with(char::is_alphabetic) && name.chars().all(is_word) => {
            out.write_str(name)
        }
        Value::Symbol(name) => {
            let risky = name.starts_with(char::is_control) || name.trim_start().starts_with(FORMULA_STARTS);
            write!(out, "\"{}{}\"", if risky { "'" } else { "" }, name.replace('"', "\"\""))
        }
    };
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
