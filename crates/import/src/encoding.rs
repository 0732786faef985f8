//! Bytes to text. Never fails: what is neither Unicode form is Windows-1252.
//!
//! The standard library decodes Unicode. A general decoder would bring every East Asian table into the page
//! for the sake of the 32 characters below.

use std::borrow::Cow;

use groundwork_syntax::{Diagnostic, Severity, Span, is_line_break};

use crate::Input;

/// Bytes 0x80 to 0x9F. The others are the code points of the same number.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}',
    '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// The text, without a byte-order mark and with every line ending as `\n`.
pub fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes).into(),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes).into(),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes).into(),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes).into(),
        _ if has_zeros_at(bytes, 1) => utf16(bytes, u16::from_le_bytes).into(),
        _ if has_zeros_at(bytes, 0) => utf16(bytes, u16::from_be_bytes).into(),
        _ => std::str::from_utf8(bytes).map_or_else(|_| legacy(bytes).into(), Cow::Borrowed),
    };
    let text = text.trim_start_matches('\u{feff}');
    if text.is_ascii() && !text.contains('\r') && !text.contains('\u{b}') {
        return text.to_owned();
    }
    text.replace("\r\n", "\n").replace(is_line_break, "\n")
}

/// Warns of the first place where another code page seems to have been read as Windows-1252: a run of its
/// upper characters that no Western word has.
pub fn check_encoding(input: Input) -> Option<Diagnostic> {
    let is_varied = |run: &&str| {
        let distinct: std::collections::BTreeSet<char> = run.chars().take(8).collect();
        run.chars().nth(3).is_some() && distinct.len() > 2
    };
    let text = Some(input.text).filter(|text| !text.is_ascii())?;
    let run = text.split(|c| !('¡'..='ÿ').contains(&c)).find(is_varied)?;
    let start = (run.as_ptr() as usize - text.as_ptr() as usize) as u32;
    let span = Span { file: input.file, start, end: start + run.len() as u32 };
    let message = "this looks like text in an encoding other than Unicode or Windows-1252";
    Some(
        Diagnostic::new(Severity::Warning, span, message)
            .with_hint("save the file as UTF-8, and open it again"),
    )
}

/// UTF-16 without a mark gives itself away by the zero half of each digit, comma and line end.
fn has_zeros_at(bytes: &[u8], half: usize) -> bool {
    let zeros = |half: usize| bytes.chunks_exact(2).take(2000).filter(|unit| unit[half] == 0).count();
    zeros(half) > 4 * zeros(1 - half) && zeros(half) * 8 > (bytes.len() / 2).min(2000)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    const LONE_SURROGATE: u16 = 0xd800;
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(LONE_SURROGATE, unit));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let characters =
        bytes.chunks(4).map(|four| four.try_into().ok().and_then(|four| char::from_u32(unit(four))));
    characters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Windows-1252, or else mostly UTF-8 into which some of it was pasted.
fn legacy(bytes: &[u8]) -> String {
    let character =
        |&byte: &u8| *WINDOWS_1252.get(usize::from(byte.wrapping_sub(0x80))).unwrap_or(&char::from(byte));
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    if good <= bad && !bytes.starts_with("\u{feff}".as_bytes()) {
        return bytes.iter().map(character).collect();
    }
    bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(character)))
        .collect()
}
