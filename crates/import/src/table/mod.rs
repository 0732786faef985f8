//! CSV and TSV: a tuple a row. A cell that is written as an integer is one, and any other text is a symbol.

mod content;
mod layout;
mod records;

use groundwork_program::{Data, Limits, Table, Value};
use groundwork_syntax::{Diagnostic, Span, excerpt, is_plain_symbol, normalize};

use self::content::Content;
use self::layout::Layout;
use self::records::{Cell, Row};
use crate::Input;
use crate::words::{add_relation, start_of, warning};

const MAX_ERRORS: usize = 10;

/// How a table would be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Preview {
    /// The lines above the table, which are left out.
    pub title: Vec<String>,
    pub header: Option<Vec<String>>,
    /// The first row could be a header as well as data.
    pub guessed: bool,
    pub rows: Vec<Vec<String>>,
    pub row_count: usize,
    pub delimiter: char,
}

pub fn preview_table(text: &str, header: Option<bool>, max_rows: usize) -> Preview {
    let mut layout = Layout::of(text, header);
    let texts = |row: &Row| -> Vec<String> {
        let text =
            |column: usize| row.cells.get(column).map_or_else(String::new, |cell| cell.text.to_string());
        (layout.margin..layout.width.max(row.cells.len())).map(text).collect()
    };
    let rows: Vec<_> = layout.records.by_ref().take(max_rows).map(|row| texts(&row)).collect();
    let mut row = Row::default();
    let unshown = std::iter::from_fn(|| layout.records.read(&mut row).then_some(())).count();
    Preview {
        title: layout.title.iter().map(|row| written(row, text).to_owned()).collect(),
        header: layout.header.as_ref().map(texts),
        guessed: layout.doubtful.is_some(),
        row_count: rows.len() + unshown,
        rows,
        delimiter: layout.delimiter,
    }
}

/// Without `header` the reader decides, and warns when it had to guess.
pub fn read_table(
    input: Input,
    relation: &str,
    header: Option<bool>,
    data: &mut Data,
    limits: &Limits,
) -> Vec<Diagnostic> {
    let relation = normalize(relation);
    if !is_plain_symbol(&relation.to_lowercase()) {
        let error =
            Diagnostic::error(start_of(input), format!("`{}` cannot name a relation", excerpt(&relation)));
        return vec![error.with_hint("a name is a letter, followed by letters, digits and `_`")];
    }
    let mut layout = Layout::of(input.text, header);
    let mut reader = Reader {
        input,
        data,
        errors: Vec::new(),
        columns: vec![Tally::default(); layout.width],
        leading_zero: None,
    };
    let mut cells = Vec::new();
    let mut row = Row::default();
    while reader.errors.len() < MAX_ERRORS && layout.records.read(&mut row) {
        reader.row(&row, &layout, &mut cells);
        if let Err(refusal) = limits.check_ground(cells.len() as u64, row_span(input, &row)) {
            return vec![refusal];
        }
    }
    let unclosed =
        layout.header.iter().chain(&layout.title).find(|row| row.cells.iter().any(|cell| cell.is_unclosed));
    reader.errors.extend(
        unclosed.map(|row| Diagnostic::error(row_span(input, row), "a quote in this row is never closed")),
    );
    let mut notes = reading_notes(input, &layout);
    if !reader.errors.is_empty() {
        reader.errors.truncate(MAX_ERRORS);
        return [reader.errors, notes].concat();
    }
    notes.extend(reader.value_notes());
    notes.extend(cells.is_empty().then(|| warning(start_of(input), "this table has no rows of data")));
    add_relation(data, &relation, Table::from_cells(layout.width - layout.margin, cells), start_of(input));
    notes
}

struct Reader<'a> {
    input: Input<'a>,
    data: &'a mut Data,
    errors: Vec<Diagnostic>,
    columns: Vec<Tally>,
    leading_zero: Option<Place>,
}

#[derive(Clone, Default)]
struct Tally {
    integers: usize,
    symbols: usize,
    first_symbol: Option<Place>,
}

#[derive(Clone, Copy)]
struct Place {
    row: usize,
    column: usize,
    span: Span,
}

impl Place {
    fn describe(self, input: Input, what: &str) -> String {
        let text = excerpt(&input.text[self.span.start as usize..self.span.end as usize]);
        format!("row {}, column {}: `{text}` {what}", self.row, self.column + 1)
    }
}

impl Reader<'_> {
    fn row(&mut self, row: &Row, layout: &Layout, cells: &mut Vec<Value>) {
        let end = row.cells.last().map_or(0, |cell| cell.end);
        let missing = Cell { text: "".into(), start: end, end, is_unclosed: false };
        for column in 0..layout.width.max(row.cells.len()) {
            let cell = row.cells.get(column).unwrap_or(&missing);
            let place = Place {
                row: row.number,
                column,
                span: Span { file: self.input.file, start: cell.start, end: cell.end },
            };
            let (fault, hint) = match Content::of(&cell.text) {
                _ if cell.is_unclosed => {
                    ("opens a quote that is never closed", "a quote inside a cell is written twice: \"\"")
                }
                Content::Empty if !(layout.margin..layout.width).contains(&column) => continue,
                _ if !(layout.margin..layout.width).contains(&column) => (
                    "lies outside the columns of the other rows",
                    "remove it; a text that holds the delimiter needs double quotes",
                ),
                Content::Empty => {
                    let message = format!("row {}, column {} is empty", row.number, column + 1);
                    let hint = "a tuple needs every value: fill the cell, or remove the row";
                    return self.errors.push(Diagnostic::error(place.span, message).with_hint(hint));
                }
                Content::Decimal => (
                    "is not an integer",
                    "write only a sign and digits; for decimals, use a smaller unit such as cents",
                ),
                Content::Huge => ("does not fit in 64 bits", "if it is a label, put a letter before it"),
                Content::Integer(number) => {
                    self.columns[column].integers += 1;
                    if cell.text.len() > 1 && cell.text.starts_with('0') {
                        self.leading_zero.get_or_insert(place);
                    }
                    cells.push(self.data.values.integer(number));
                    continue;
                }
                Content::Text => {
                    self.columns[column].symbols += 1;
                    self.columns[column].first_symbol.get_or_insert(place);
                    cells.push(self.data.values.symbol(&normalize(&cell.text)));
                    continue;
                }
            };
            return self
                .errors
                .push(Diagnostic::error(place.span, place.describe(self.input, fault)).with_hint(hint));
        }
    }

    fn value_notes(&self) -> impl Iterator<Item = Diagnostic> {
        let mostly_numbers = self.columns.iter().filter(|tally| tally.integers >= tally.symbols);
        let strays = mostly_numbers.filter_map(|tally| tally.first_symbol).take(MAX_ERRORS).map(|place| {
            warning(place.span, place.describe(self.input, "is read as a symbol, in a column of numbers"))
                .with_hint("arithmetic skips a symbol; if the row is a total or a gap, remove it")
        });
        strays.chain(self.leading_zero.map(|place| {
            warning(place.span, place.describe(self.input, "is read as a number, without its leading zeros"))
                .with_hint("if it is a label, put a letter before it")
        }))
    }
}

/// Says what was left out, and what was guessed.
fn reading_notes(input: Input, layout: &Layout) -> Vec<Diagnostic> {
    let quote = |row: &Row| format!("row {} (`{}`)", row.number, excerpt(written(row, input.text)));
    let titles = layout.title.iter().take(MAX_ERRORS);
    let titles = titles.map(|row| {
        warning(row_span(input, row), format!("{} is taken as a title, and left out", quote(row)))
    });
    let guess = layout.doubtful.iter().map(|row| {
        let (taken, other) = match layout.header {
            Some(_) => {
                ("is taken as a header, and left out", "if it is data, say that the table has no header")
            }
            None => (
                "is taken as data, not as a header",
                "if it names the columns, say that the table has a header",
            ),
        };
        warning(row_span(input, row), format!("{} {taken}", quote(row))).with_hint(other)
    });
    titles.chain(guess).collect()
}

fn row_span(input: Input, row: &Row) -> Span {
    Span { file: input.file, start: row.cells[0].start, end: row.cells[row.cells.len() - 1].end }
}

fn written<'a>(row: &Row, text: &'a str) -> &'a str {
    let span = row_span(Input { file: 0, text }, row);
    &text[span.start as usize..span.end as usize]
}
