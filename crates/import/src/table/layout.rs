//! Finds a table's delimiter, title, header and columns from its first rows.

use groundwork_syntax::{is_blank, is_line_break};

use super::content::Content;
use super::records::{Records, Row};

const SAMPLE: usize = 200;

/// What people call columns. Decides only for a table with no number to tell by.
const HEADINGS: &str = "from to source target src dst start end origin destination name id key value label type \
    kind node vertex edge parent child first second left right head tail item task job machine person student \
    teacher professor course room city country region neighbour neighbor colour color team group category \
    employee project skill before after weight cost";

pub(super) struct Layout<'a> {
    pub(super) delimiter: char,
    pub(super) title: Vec<Row<'a>>,
    pub(super) header: Option<Row<'a>>,
    /// The first row, if it could be a header as well as data.
    pub(super) doubtful: Option<Row<'a>>,
    /// The empty columns on the left.
    pub(super) margin: usize,
    /// The columns, with the margin.
    pub(super) width: usize,
    /// Stands at the first row of data.
    pub(super) records: Records<'a>,
}

impl<'a> Layout<'a> {
    pub(super) fn of(text: &'a str, header: Option<bool>) -> Self {
        let announced = announced_delimiter(text);
        let delimiter = announced.unwrap_or_else(|| likeliest_delimiter(text));
        let mut records = Records::new(text, delimiter);
        if announced.is_some() {
            records.next();
        }
        let sample: Vec<Row> = records.clone().take(SAMPLE).collect();
        let (usual_width, _) = commonest(sample.iter().map(|row| row.cells.len()));
        let titles = (0..sample.len()).take_while(|&at| is_title(&sample[at..], usual_width)).count();
        let title = records.by_ref().take(titles).collect();
        let table = &sample[titles..];
        let (has_header, is_sure) = header.map_or_else(|| guess_header(table), |told| (told, true));
        let margin = table
            .iter()
            .map(|row| row.cells.iter().take_while(|cell| cell.text.is_empty() && !cell.is_unclosed).count());
        let first_width = table.first().map_or(0, |first| first.cells.len());
        Self {
            delimiter,
            title,
            header: if has_header { records.next() } else { None },
            doubtful: table.first().filter(|_| !is_sure).cloned(),
            margin: margin.min().unwrap_or(0),
            width: first_width.max(commonest(table.iter().map(|row| row.cells.len())).0),
            records,
        }
    }
}

/// Excel's `sep=;` line.
fn announced_delimiter(text: &str) -> Option<char> {
    let mut rest = text.trim_start_matches(is_blank).strip_prefix("sep=")?.chars();
    rest.next().filter(|&c| !is_line_break(c) && rest.next().is_some_and(is_line_break))
}

/// The one that splits the most rows alike. A comma loses ties, since it may be a decimal comma.
fn likeliest_delimiter(text: &str) -> char {
    let agreement = |&delimiter: &char| {
        let rows = Records::new(text, delimiter).take(SAMPLE);
        // Tabs are also used as padding around other delimiters.
        let is_padded = |row: &Row| {
            delimiter == '\t'
                && row.cells[..row.cells.len() - 1]
                    .iter()
                    .all(|cell| cell.text.is_empty() || cell.text.ends_with([',', ';']))
        };
        match commonest(rows.map(|row| if is_padded(&row) { 1 } else { row.written })) {
            (0 | 1, _) => 0,
            (_, rows) => rows,
        }
    };
    ['|', ',', ';', '\t']
        .into_iter()
        .filter(|delimiter| agreement(delimiter) > 0)
        .max_by_key(agreement)
        .unwrap_or(',')
}

/// A width and its number of rows. The greater width wins a tie.
fn commonest(widths: impl Iterator<Item = usize>) -> (usize, usize) {
    let widths: Vec<usize> = widths.collect();
    let counted = widths.iter().map(|&width| (widths.iter().filter(|&&other| other == width).count(), width));
    counted.max().map_or((0, 0), |(rows, width)| (width, rows))
}

fn content(row: &Row, column: usize) -> Content {
    Content::of(row.cells.get(column).map_or("", |cell| &cell.text))
}

fn is_all_text(row: &Row) -> bool {
    row.cells.iter().all(|cell| !Content::of(&cell.text).is_number())
}

/// Whether the first of `rows` stands above the table. A short row of data must not pass for a title.
fn is_title(rows: &[Row], width: usize) -> bool {
    let [row, below @ ..] = rows else { return false };
    let mut filled = row.cells.iter().filter(|cell| !cell.text.is_empty());
    let Some(first) = filled.next().filter(|_| !below.is_empty()) else { return false };
    let table = &below[below.iter().position(|row| row.cells.len() == width).unwrap_or(0)..];
    let (has_header, is_sure) = guess_header(table);
    let is_prose = first.text.contains(' ') || first.text.starts_with('#');
    Content::of(&first.text) == Content::Text
        && match filled.next() {
            None if width > 1 => row.written == 1 || is_prose || has_header,
            _ if row.cells.len() != width => has_header || is_prose && is_all_text(row),
            // It has the table's width, so only a plain header below it tells.
            _ => has_header && is_sure && table.len() > 2 && (is_prose || width == 1),
        }
}

/// Whether the first row is a header, and whether that is sure.
fn guess_header(table: &[Row]) -> (bool, bool) {
    let [first, rest @ ..] = table else { return (false, true) };
    let heads_numbers = |column: usize| {
        let numbers = rest.iter().filter(|row| content(row, column).is_number()).count();
        content(first, column) == Content::Text && numbers * 2 > rest.len()
    };
    let heads_numbers = (0..first.cells.len()).any(heads_numbers);
    let cells = || first.cells.iter().map(|cell| &cell.text).filter(|text| !text.is_empty());
    let recurs = cells()
        .take(SAMPLE)
        .any(|text| rest.iter().any(|row| row.cells.iter().any(|cell| cell.text == *text)));
    let is_named = cells().any(|text| is_heading(text));
    match (is_all_text(first), heads_numbers) {
        (true, true) => (!recurs || is_named, !recurs),
        (true, false) => (is_named && !recurs, false),
        // A header may name its columns by numbers, as in `city,2023,2024`.
        (false, _) => (false, !(heads_numbers || is_named && !recurs)),
    }
}

fn is_heading(text: &str) -> bool {
    let word = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    HEADINGS.split(' ').any(|heading| heading.eq_ignore_ascii_case(word))
}
