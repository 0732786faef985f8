//! `v1=DATA.CHECKSUM`: deflated text in URL-safe base 64, then the Adler-32 of DATA in hexadecimal.
//!
//! The checksum comes last, so a link that lacks it was cut off, and none ends in a character that a chat
//! program would take for punctuation.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

use crate::{LinkError, MAX_BYTES};

const CHECKSUM_DIGITS: usize = 8;

pub(crate) fn seal(text: &str) -> String {
    // The page seals on its main thread, where the best level would take too long for a large data file.
    let level = if text.len() < 100_000 { 9 } else { 2 };
    let data = URL_SAFE_NO_PAD.encode(compress_to_vec(text.as_bytes(), level));
    format!("v1={data}.{}", checksum(&data))
}

pub(crate) fn open(link: &str) -> Result<String, LinkError> {
    let link = unmangle(link);
    let fragment = link.split_once('#').map_or(&*link, |(_, fragment)| fragment);
    let versioned = fragment.strip_prefix('v').ok_or(LinkError::NotALink)?;
    let (version, rest) = versioned.split_at(versioned.bytes().take_while(u8::is_ascii_digit).count());
    let body = match (version, rest.strip_prefix('=')) {
        ("1", Some(body)) => body,
        ("1", None) if rest.is_empty() => return Err(LinkError::CutOff),
        ("" | "0", _) | (_, None) => return Err(LinkError::NotALink),
        _ => return Err(LinkError::NewerVersion),
    };
    // Whatever follows the checksum belongs to the sentence around the link.
    let (data, tail) = body.split_once('.').ok_or(LinkError::CutOff)?;
    if tail.bytes().take_while(u8::is_ascii_alphanumeric).count() < CHECKSUM_DIGITS {
        return Err(LinkError::CutOff);
    }
    if !tail.starts_with(&checksum(data)) {
        return Err(LinkError::Damaged);
    }
    let deflated = URL_SAFE_NO_PAD.decode(data).map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_with_limit(&deflated, MAX_BYTES) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| LinkError::Damaged),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}

fn checksum(data: &str) -> String {
    format!("{:0CHECKSUM_DIGITS$x}", adler2::adler32_slice(data.as_bytes()))
}

/// Undoes what mail programs do to a long URL: escaping it, and breaking it into lines.
fn unmangle(link: &str) -> String {
    let mut pieces = link.split('%');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let byte = piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        plain.push(byte.map_or('%', char::from));
        plain += if byte.is_some() { &piece[2..] } else { piece };
    }
    plain.retain(|c| c.is_ascii_graphic());
    plain
}
