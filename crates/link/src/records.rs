//! The inflated text: records, each a run of `LENGTH:TEXT` fields and then a line feed.
//!
//! A length counts bytes, so a field may hold anything and nothing is escaped.

pub(crate) fn push(text: &mut String, fields: &[&str]) {
    for field in fields {
        text.extend([&field.len().to_string(), ":", field]);
    }
    text.push('\n');
}

/// Takes one record off the front of `text`. `None` if it is malformed.
pub(crate) fn take<'a>(text: &mut &'a str) -> Option<Vec<&'a str>> {
    let mut fields = Vec::new();
    while !text.starts_with('\n') {
        let (length, rest) = text.split_once(':')?;
        let (field, rest) = rest.split_at_checked(length.parse().ok()?)?;
        fields.push(field);
        *text = rest;
    }
    *text = &text[1..];
    Some(fields)
}
