//! A job, its view and its pins as the fragment of a URL. docs/links.md gives the format.
//!
//! Invariant: a link that any release wrote opens whole in every later one, so nothing here depends on how
//! another crate's types are laid out or serialised.

mod envelope;
mod payload;
mod records;

use std::fmt;

use groundwork_protocol::Job;
pub use groundwork_protocol::classroom::Pin;

/// The most that a link may inflate to.
pub const MAX_BYTES: usize = 16 << 20;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shared {
    pub job: Job,
    /// The picture's own description of itself.
    pub view: Option<String>,
    pub pins: Vec<Pin>,
    /// Opens without the page's furniture, for an iframe.
    pub embed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkError {
    NotALink,
    CutOff,
    Damaged,
    TooLarge,
    NewerVersion,
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotALink => f.write_str("This is not a Groundwork link."),
            Self::CutOff => {
                f.write_str("This link was cut off before its end. Ask for the whole link, or for the files.")
            }
            Self::Damaged => f.write_str(
                "This link is damaged: it was changed on its way. Ask for it again, or for the files.",
            ),
            Self::TooLarge => write!(
                f,
                "This link holds more than the limit of {} MiB. Share the files instead.",
                MAX_BYTES >> 20
            ),
            Self::NewerVersion => {
                f.write_str("This link was made by a newer Groundwork. Reload the page, or update.")
            }
        }
    }
}

impl std::error::Error for LinkError {}

/// The fragment, without `#`. Past [`MAX_BYTES`] of content, [`decode`] refuses it.
pub fn encode(shared: &Shared) -> String {
    envelope::seal(&payload::write(shared))
}

/// Takes a fragment or a whole URL.
pub fn decode(link: &str) -> Result<Shared, LinkError> {
    payload::read(&envelope::open(link)?)
}
