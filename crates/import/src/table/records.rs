//! Splits delimited text into rows of cells.
//!
//! Quoting follows RFC 4180. Unlike a strict reader this one allows padding around quotes, takes curly quotes,
//! ends rows at any line break, and keeps each cell's place.

use std::borrow::Cow;

use groundwork_syntax::{is_blank, is_line_break};

#[derive(Clone)]
pub(super) struct Cell<'a> {
    /// Without quotes and padding.
    pub(super) text: Cow<'a, str>,
    pub(super) start: u32,
    pub(super) end: u32,
    /// Its quote runs to the end of the file.
    pub(super) is_unclosed: bool,
}

#[derive(Clone, Default)]
pub(super) struct Row<'a> {
    /// As a spreadsheet numbers it: from 1, with empty rows.
    pub(super) number: usize,
    /// Without the empty ones at the end.
    pub(super) cells: Vec<Cell<'a>>,
    /// With them.
    pub(super) written: usize,
}

#[derive(Clone)]
pub(super) struct Records<'a> {
    text: &'a str,
    at: usize,
    delimiter: char,
    rows: usize,
}

impl<'a> Records<'a> {
    pub(super) fn new(text: &'a str, delimiter: char) -> Self {
        Self { text, at: 0, delimiter, rows: 0 }
    }

    /// Fills `row` with the next row that is not empty.
    pub(super) fn read(&mut self, row: &mut Row<'a>) -> bool {
        row.cells.clear();
        while row.cells.is_empty() && self.at < self.text.len() {
            self.rows += 1;
            row.cells.push(self.cell());
            while self.take(|c, delimiter| c == delimiter) {
                row.cells.push(self.cell());
            }
            self.at += usize::from(self.rest().starts_with("\r\n"));
            self.take(|c, _| is_line_break(c));
            (row.number, row.written) = (self.rows, row.cells.len());
            while row.cells.pop_if(|cell| cell.text.is_empty() && !cell.is_unclosed).is_some() {}
            // The fence around a table pasted from a chat or a README.
            if row.written == 1 {
                row.cells.pop_if(|cell| cell.text.starts_with("```"));
            }
        }
        !row.cells.is_empty()
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take(&mut self, test: impl Fn(char, char) -> bool) -> bool {
        let next = self.rest().chars().next().filter(|&c| test(c, self.delimiter));
        next.inspect(|c| self.at += c.len_utf8()).is_some()
    }

    fn ends_cell(&self, c: char) -> bool {
        c == self.delimiter || is_line_break(c)
    }

    fn skip_padding(&mut self) {
        while self.take(|c, delimiter| is_blank(c) && c != delimiter && !is_line_break(c)) {}
    }

    #[inline]
    fn cell(&mut self) -> Cell<'a> {
        self.skip_padding();
        let start = self.at;
        if self.rest().starts_with(['"', '“', '„']) {
            match self.quoted() {
                Some(cell) => return cell,
                // As in `"Big" Joe`, the quotes are part of the text.
                None => self.at = start,
            }
        }
        let rest = self.rest();
        let raw = &rest[..rest.find(|c| self.ends_cell(c)).unwrap_or(rest.len())];
        self.at += raw.len();
        let text = raw.trim_end_matches(is_blank);
        Cell { text: text.into(), start: start as u32, end: (start + text.len()) as u32, is_unclosed: false }
    }

    fn quoted(&mut self) -> Option<Cell<'a>> {
        let start = self.at as u32;
        let closers: &[char] = if self.rest().starts_with('"') { &['"'] } else { &['”', '“', '"'] };
        self.take(|_, _| true);
        let inside = self.at;
        let end = loop {
            let Some(length) = self.rest().find(closers) else {
                self.at = self.text.len();
                return Some(Cell { text: "".into(), start, end: inside as u32, is_unclosed: true });
            };
            self.at += length;
            let end = self.at;
            self.take(|_, _| true);
            if !self.take(|c, _| c == '"') {
                break end;
            }
        };
        let (text, end) = (self.text[inside..end].trim_matches(is_blank), self.at as u32);
        let text = if text.contains("\"\"") { text.replace("\"\"", "\"").into() } else { text.into() };
        self.skip_padding();
        self.rest().chars().next().is_none_or(|c| self.ends_cell(c)).then_some(Cell {
            text,
            start,
            end,
            is_unclosed: false,
        })
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        let mut row = Row::default();
        self.read(&mut row).then_some(row)
    }
}
