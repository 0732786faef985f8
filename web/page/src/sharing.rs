//! Links to the open project, and the clipboard.

use crate::app::App;
use crate::browser;
use crate::notices::Notice;
use crate::view::Dialog;

impl App {
    fn link(&mut self, embed: bool) -> Option<String> {
        let link =
            self.project.to_link(embed).map(|fragment| format!("{}#{fragment}", browser::base_address()));
        if link.is_none() {
            self.notify(Notice::problem(
                "These files are too large for a link. Download and send them instead.",
            ));
        }
        link
    }

    /// From an embedded page, with whatever the reader has changed.
    pub(crate) fn open_in_new_tab(&mut self) {
        if let Some(link) = self.link(false) {
            let _ = browser::window().open_with_url_and_target_and_features(&link, "_blank", "noopener");
        }
    }

    pub(crate) fn share(&mut self) {
        let Some(link) = self.link(false) else { return };
        self.copy(&link, |app, copied| {
            if copied {
                let notice = Notice::new("Link copied. It holds your whole program.");
                app.notify(notice.with_action("Embed…", Self::show_links));
            } else {
                app.show_links();
            }
        });
    }

    fn show_links(&mut self) {
        let (Some(link), Some(embedded)) = (self.link(false), self.link(true)) else { return };
        // A link and the page's address hold no quote or angle bracket, but a title may.
        let title = self.project.title().replace(['"', '<', '>', '&'], " ");
        let snippet = format!(
            r#"<iframe src="{embedded}" title="{title} in Groundwork" width="100%" height="560" style="border: 1px solid #ccc; border-radius: 8px" loading="lazy"></iframe>"#
        );
        self.show_dialog(Dialog::Links { link: link.into(), snippet: snippet.into(), copied: None });
    }

    pub(crate) fn copy(&mut self, text: &str, then: impl Fn(&mut App, bool) + 'static) {
        let clipboard = browser::window().navigator().clipboard();
        // There is none on plain http.
        if clipboard.is_undefined() {
            return then(self, false);
        }
        self.handle.after(clipboard.write_text(text), move |app, done| then(app, done.is_some()));
    }
}
