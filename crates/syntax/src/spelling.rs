//! One spelling for text that looks the same, however it was typed or pasted.
//!
//! Invariant: every name, symbol and table cell passes through [`normalize`] before it is compared.

use std::borrow::Cow;

/// Soft hyphens, zero-width spaces and joiners, direction marks and the byte-order mark.
#[inline]
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Includes Ctrl-Z, with which DOS programs end a file, and the NUL with which fixed-width exports pad.
#[inline]
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c) || matches!(c, '\0' | '\u{1a}')
}

/// The minus sign, and all that word processors turn it into.
pub fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2014}' | '\u{2212}')
}

#[inline]
pub(crate) fn starts_name(c: char) -> bool {
    c == '_' || unicode_ident::is_xid_start(c)
}

#[inline]
pub(crate) fn continues_name(c: char) -> bool {
    unicode_ident::is_xid_continue(c)
}

#[inline]
pub(crate) fn starts_variable(c: char) -> bool {
    c == '_' || c.is_uppercase()
}

/// Whether a symbol can be written without quotes.
pub fn is_plain_symbol(symbol: &str) -> bool {
    symbol.starts_with(|c| starts_name(c) && !starts_variable(c))
        && symbol.chars().all(|c| continues_name(c) && !is_invisible(c))
}

/// Composes accents, takes ligatures apart, straightens mathematical letters and no-break spaces, and drops
/// what is invisible.
#[inline]
pub fn normalize(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { Cow::Borrowed(text) } else { Cow::Owned(composed(&fold(text))) }
}

/// Whether `text` shows the ASCII `word`. Cheaper than [`normalize`], and needs none of its tables.
#[inline]
pub(crate) fn is_spelt(text: &str, word: &str) -> bool {
    if text.is_ascii() { text == word } else { fold(text) == word }
}

#[cfg(all(feature = "browser", target_arch = "wasm32"))]
fn composed(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFC").into()
}

fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\u{fb00}'..='\u{fb06}' => {
                folded += ["ff", "fi", "fl", "ffi", "ffl", "st", "st"][c as usize - 0xfb00];
            }
            // Thirteen alphabets of 52 letters. The italic h was encoded earlier, as Planck's constant.
            '\u{1d400}'..='\u{1d6a3}' => {
                let letter = ((c as u32 - 0x1d400) % 52) as u8;
                folded.push(char::from(if letter < 26 { b'A' + letter } else { b'a' + letter - 26 }));
            }
            '\u{210e}' => folded.push('h'),
            '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' => folded.push(' '),
            // Joiners are part of the spelling in Persian, in Indic scripts and in emoji.
            '\u{200c}' | '\u{200d}' if folded.ends_with(is_shaped_by_joiners) => folded.push(c),
            _ if is_invisible(c) => {}
            _ => folded.push(c),
        }
    }
    folded
}

/// Normalisation form C. The library's own iterator also refers to its large compatibility tables, which the
/// page's worker has no room for.
#[cfg(not(all(feature = "browser", target_arch = "wasm32")))]
fn composed(text: &str) -> String {
    use unicode_normalization::char::{canonical_combining_class, compose, decompose_canonical};

    let mut parts: Vec<(u8, char)> = Vec::new();
    text.chars()
        .for_each(|c| decompose_canonical(c, |part| parts.push((canonical_combining_class(part), part))));
    parts.split_mut(|&(class, _)| class == 0).for_each(|marks| marks.sort_by_key(|&(class, _)| class));
    let (mut result, mut base, mut last_class) = (Vec::new(), None::<usize>, 0);
    for (class, c) in parts {
        // A mark that stays apart blocks later ones of its class, and any letter.
        let unblocked = base.filter(|&at| at + 1 == result.len() || last_class < class);
        if let Some((at, whole)) = unblocked.and_then(|at| Some((at, compose(result[at], c)?))) {
            result[at] = whole;
            continue;
        }
        base = if class == 0 { Some(result.len()) } else { base };
        last_class = class;
        result.push(c);
    }
    result.into_iter().collect()
}

fn is_shaped_by_joiners(c: char) -> bool {
    matches!(c, '\u{600}'..='\u{dff}' | '\u{2600}'..='\u{27bf}' | '\u{fe0f}' | '\u{1f000}'..)
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    #[test]
    fn composition_agrees_with_the_library() {
        let alphabet: Vec<char> =
            "aeê\u{212b}\u{301}\u{302}\u{308}\u{323}\u{344}\u{1100}\u{1161}\u{11a8}\u{9c7}\u{9be}"
                .chars()
                .collect();
        for number in 0..alphabet.len().pow(4) {
            let text: String =
                (0..4).map(|place| alphabet[number / alphabet.len().pow(place) % alphabet.len()]).collect();
            assert_eq!(super::composed(&text), text.nfc().collect::<String>(), "{text:?}");
        }
    }
}
