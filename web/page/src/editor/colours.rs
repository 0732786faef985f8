//! The editor's colours, from the lexer that the parsers use.

use groundwork_syntax::{Class, Language, TokenKind, tokens};

/// In the order of `MARKS` in web/scripts/editor/colours.ts.
enum Colour {
    Comment,
    Keyword,
    Directive,
    Predicate,
    Variable,
    Value,
    Operator,
}

/// The start, end and colour of each coloured token, end to end, in UTF-16 units.
pub(super) fn colours(text: &str, language: Language) -> Vec<u32> {
    let mut out = Vec::new();
    let (mut bytes, mut units) = (0, 0);
    let mut depth = 0u32;
    let mut stream = tokens(text, language).peekable();
    while let Some(token) = stream.next() {
        match token.kind {
            TokenKind::OpenParen | TokenKind::OpenBrace => depth += 1,
            TokenKind::CloseParen | TokenKind::CloseBrace => depth = depth.saturating_sub(1),
            _ => {}
        }
        let has_arguments = stream.peek().is_some_and(|next| next.kind == TokenKind::OpenParen);
        let colour = match token.class(text, language) {
            Class::Comment => Colour::Comment,
            Class::Keyword => Colour::Keyword,
            Class::Directive => Colour::Directive,
            Class::Name if has_arguments || depth == 0 => Colour::Predicate,
            Class::Variable => Colour::Variable,
            Class::Number | Class::String => Colour::Value,
            Class::Operator => Colour::Operator,
            Class::Name | Class::Punctuation | Class::Invalid => continue,
        };
        for offset in [token.start as usize, token.end as usize] {
            units += utf16_length(&text[bytes..offset]);
            bytes = offset;
            out.push(units as u32);
        }
        out.push(colour as u32);
    }
    out
}

pub(super) fn utf16_length(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().map(char::len_utf16).sum() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_utf16_units() {
        let expected =
            [[0, 1, Colour::Predicate as u32], [2, 6, Colour::Value as u32], [7, 8, Colour::Variable as u32]];
        assert_eq!(colours("é(\"😀\",X)", Language::PsPlus), expected.concat());
    }
}
