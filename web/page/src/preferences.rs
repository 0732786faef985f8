//! Choices that belong to the user, not to a project. Where storage is refused they last until the tab closes.

use crate::browser::{matches_media, storage};

const THEME: &str = "groundwork.theme";
const RUN_AS_YOU_TYPE: &str = "groundwork.run-as-you-type";
const SPLIT: &str = "groundwork.split";
pub(crate) const SYSTEM_IS_DARK: &str = "(prefers-color-scheme: dark)";
/// The editor's share of the workspace, in per cent.
pub(crate) const SPLIT_RANGE: (i32, i32) = (15, 85);

pub(crate) struct Preferences {
    /// `light`, `dark`, or anything else for the system's.
    pub(crate) theme: String,
    pub(crate) run_as_you_type: bool,
    pub(crate) split: i32,
}

impl Preferences {
    pub(crate) fn load() -> Self {
        let read = |key| storage()?.get_item(key).ok()?;
        Self {
            theme: read(THEME).unwrap_or_default(),
            run_as_you_type: read(RUN_AS_YOU_TYPE).is_some_and(|value| value == "true"),
            split: read(SPLIT)
                .and_then(|value| value.parse().ok())
                .unwrap_or(44)
                .clamp(SPLIT_RANGE.0, SPLIT_RANGE.1),
        }
    }

    pub(crate) fn is_dark(&self) -> bool {
        self.theme == "dark" || (self.theme != "light" && matches_media(SYSTEM_IS_DARK))
    }

    pub(crate) fn set_theme(&mut self, theme: String) {
        remember(THEME, &theme);
        self.theme = theme;
    }

    pub(crate) fn set_run_as_you_type(&mut self, on: bool) {
        remember(RUN_AS_YOU_TYPE, &on.to_string());
        self.run_as_you_type = on;
    }

    pub(crate) fn set_split(&mut self, split: i32) {
        self.split = split.clamp(SPLIT_RANGE.0, SPLIT_RANGE.1);
        remember(SPLIT, &self.split.to_string());
    }
}

fn remember(key: &str, value: &str) {
    if let Some(store) = storage() {
        let _ = store.set_item(key, value);
    }
}
