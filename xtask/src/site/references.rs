//! Turns the one-page language references into HTML, which the page fetches when one is opened.

use std::fs;
use std::path::Path;

use anyhow::Result;
use pulldown_cmark::{Options, Parser, html};

use crate::process::root;

pub(super) fn write(stage: &Path) -> Result<()> {
    let read = |name: &str| fs::read_to_string(root().join(format!("web/references/{name}.md")));
    for language in ["nps", "psp", "dl"] {
        let text = format!("{}\n{}", read(language)?, read("common")?);
        let mut page = String::new();
        html::push_html(&mut page, Parser::new_ext(&text, Options::ENABLE_TABLES));
        // A program that scrolls sideways must be within the keyboard's reach.
        let page = page.replace("<pre>", r#"<pre tabindex="0">"#);
        fs::write(stage.join(format!("reference-{language}.html")), page)?;
    }
    Ok(())
}
