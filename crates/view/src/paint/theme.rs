//! Colours and room. Colours are written into the markup as they are, so a saved file needs no style sheet.

use crate::figure::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    /// The room to fill. A figure with too much in it comes out larger.
    pub frame: Point,
    pub theme: &'static Theme,
    /// Axes, keys and weights.
    pub(crate) captions: bool,
}

impl Style {
    pub fn new(frame: Point, theme: &'static Theme) -> Style {
        Style { frame, theme, captions: true }
    }
}

type Colour = &'static str;

#[derive(Debug, PartialEq, Eq)]
pub struct Theme {
    /// Whether a saved file has `paper` behind it.
    pub(crate) opaque: bool,
    pub(crate) paper: Colour,
    pub(crate) ink: Colour,
    pub(crate) muted: Colour,
    pub(crate) edge: Colour,
    pub(crate) rule: Colour,
    pub(crate) panel: Colour,
    pub(crate) shade: Colour,
    pub(crate) piece: Colour,
    /// A node or an item that the model says nothing about, and the text on it.
    pub(crate) node: Colour,
    pub(crate) node_ink: Colour,
    pub(crate) accent: Colour,
    pub(crate) on_accent: Colour,
    pub(crate) cool: Colour,
    pub(crate) warm: Colour,
    pub(crate) bad: Colour,
}

impl Theme {
    pub const LIGHT: Theme = Theme {
        opaque: true,
        paper: "#ffffff",
        ink: "#19211f",
        muted: "#5a6663",
        edge: "#84938f",
        rule: "#d3dcda",
        panel: "#f0f6f4",
        shade: "#b9d9d3",
        piece: "#123f3c",
        node: "#f7faf9",
        node_ink: "#19211f",
        accent: "#0c7a72",
        on_accent: "#ffffff",
        cool: "#1f62c9",
        warm: "#b86e00",
        bad: "#cf3311",
    };

    pub const DARK: Theme = Theme {
        opaque: true,
        paper: "#151a1b",
        ink: "#e5ebea",
        muted: "#9aa8a6",
        edge: "#6d7f7d",
        rule: "#344041",
        panel: "#202a2b",
        shade: "#31504e",
        piece: "#ffd98e",
        node: "#263031",
        node_ink: "#e5ebea",
        accent: "#5ad1c3",
        on_accent: "#06211e",
        cool: "#86bcff",
        warm: "#ffbb4d",
        bad: "#ff7a5c",
    };

    /// Middle tones and translucent greys, for a file that is shown on either background.
    pub(crate) const NEUTRAL: Theme = Theme {
        opaque: false,
        paper: "none",
        ink: "#748481",
        muted: "#748481",
        edge: "#84938f",
        rule: "#84938f66",
        panel: "#6fa8a026",
        shade: "#4fa89c59",
        piece: "#cf8608",
        node: "#a9bab7",
        accent: "#17978c",
        ..Theme::LIGHT
    };
}
