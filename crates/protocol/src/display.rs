//! Values and atoms as a program would write them.

use std::fmt::{self, Display, Formatter, Write};

use crate::{Atom, Job, Place, Value};

/// Writes a symbol bare if it is surely a plain name, and in quotes otherwise.
pub fn write_symbol(out: &mut impl Write, name: &str) -> fmt::Result {
    if name.starts_with(char::is_lowercase) && name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return out.write_str(name);
    }
    out.write_char('"')?;
    for character in name.chars() {
        match character {
            '"' | '\\' => write!(out, "\\{character}")?,
            // A raw control character could drive the reader's terminal.
            _ if character.is_control() => write!(out, "{}", character.escape_default())?,
            _ => out.write_char(character)?,
        }
    }
    out.write_char('"')
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(out),
            Self::Symbol(name) => write_symbol(out, name),
        }
    }
}

pub fn write_atom(out: &mut impl Write, predicate: &str, arguments: &[Value]) -> fmt::Result {
    out.write_str(predicate)?;
    for (position, value) in arguments.iter().enumerate() {
        write!(out, "{}{value}", if position == 0 { '(' } else { ',' })?;
    }
    if arguments.is_empty() { Ok(()) } else { out.write_char(')') }
}

impl Display for Atom {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write_atom(out, &self.predicate, &self.arguments)
    }
}

impl Job {
    /// The text at `place` on one line, without control characters, and cut if it is long.
    pub fn quote(&self, place: Place) -> String {
        const LONGEST: usize = 200;
        let words = self.files[place.file].text[place.start..place.end].split_whitespace();
        let spaced = words.flat_map(|word| [' '].into_iter().chain(word.chars())).skip(1);
        let mut characters = spaced.filter(|character| !character.is_control());
        let mut text: String = characters.by_ref().take(LONGEST).collect();
        text.extend(characters.next().map(|_| '…'));
        text
    }
}

impl Atom {
    /// The inverse of its `Display`.
    pub fn parse(text: &str) -> Option<Self> {
        let Some((name, mut rest)) = text.split_once('(') else {
            return Some(Self { predicate: text.into(), arguments: Vec::new() });
        };
        let mut arguments = Vec::new();
        loop {
            let (value, after) = match rest.strip_prefix('"') {
                Some(quoted) => read_quoted(quoted)?,
                None => {
                    let (word, after) = rest.split_at(rest.find([',', ')'])?);
                    (word.parse().map_or_else(|_| Value::Symbol(word.into()), Value::Integer), after)
                }
            };
            arguments.push(value);
            if after == ")" {
                return Some(Self { predicate: name.into(), arguments });
            }
            rest = after.strip_prefix(',')?;
        }
    }
}

/// From after the opening quote.
fn read_quoted(text: &str) -> Option<(Value, &str)> {
    let mut symbol = String::new();
    let mut rest = text.chars();
    loop {
        symbol.push(match rest.next()? {
            '"' => return Some((Value::Symbol(symbol), rest.as_str())),
            '\\' => match rest.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'u' => {
                    let (code, after) = rest.as_str().strip_prefix('{')?.split_once('}')?;
                    rest = after.chars();
                    char::from_u32(u32::from_str_radix(code, 16).ok()?)?
                }
                escaped => escaped,
            },
            character => character,
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_atom_reads_back_as_it_was_written() {
        let symbols = ["red", "Red", "12", "", "a,b)", "say \"hi\" \\n", "two\nlines\r\t\u{1b}", "é", " x "];
        let mut arguments = symbols.map(|name| Value::Symbol(name.into())).to_vec();
        arguments.extend([i64::MIN, 12].map(Value::Integer));
        let atom = Atom { predicate: "p".into(), arguments };
        assert_eq!(Atom::parse(&atom.to_string()), Some(atom));
    }
}
