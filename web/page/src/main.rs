//! The playground page. It edits, stores and draws; workers do all reading and solving.
//!
//! [`app::App`] holds the whole state. Each other module adds the methods for one part of it,
//! and `view` turns it into HTML.

mod app;
mod browser;
mod checking;
mod classroom;
mod drafts;
mod editor;
mod files;
mod navigation;
mod notices;
mod preferences;
mod project;
mod sharing;
mod shortcuts;
mod solving;
mod view;
mod warming;
mod wording;

fn main() {
    std::panic::set_hook(Box::new(|panic| browser::show_panic(&panic.to_string())));
    yew::Renderer::<app::App>::new().render();
}
