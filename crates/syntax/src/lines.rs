//! Byte offsets as lines and columns. A column counts what a reader sees, so it is the same for a composed
//! and a decomposed accent.

use crate::spelling::is_invisible;

/// Slides end lines with a vertical tab, and some PDF readers with U+2028.
pub fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{b}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// `T` borrows or shares the text.
pub struct LineIndex<T> {
    text: T,
    starts: Vec<u32>,
}

impl<T: AsRef<str>> LineIndex<T> {
    pub fn new(holder: T) -> Self {
        let text = holder.as_ref();
        let breaks =
            text.char_indices().filter(|&(at, c)| is_line_break(c) && !text[at..].starts_with("\r\n"));
        let starts = [0].into_iter().chain(breaks.map(|(at, c)| (at + c.len_utf8()) as u32)).collect();
        Self { text: holder, starts }
    }

    /// The line and the column, both from 1.
    pub fn locate(&self, offset: u32) -> (u32, u32) {
        let line = self.starts.partition_point(|&start| start <= offset);
        let start = self.starts[line - 1] as usize;
        let before =
            self.text.as_ref()[start..].char_indices().take_while(|(at, _)| start + at < offset as usize);
        let takes_room = |c| !is_invisible(c) && !matches!(c, '\u{300}'..='\u{36f}');
        (line as u32, before.filter(|&(_, c)| takes_room(c)).count() as u32 + 1)
    }
}
