//! Values and atoms as a program would write them.

use std::fmt::{self, Display, Formatter, Write};

use crate::{Atom, Value};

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
