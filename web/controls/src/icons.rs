//! Line icons, each one path on a grid of 20 by 20.

use yew::prelude::*;

pub const CHECK: &str = "M4.5 10.5l3.5 3.5 7.5-8";
pub const CLOSE: &str = "M5 5l10 10M15 5L5 15";
pub const DOWN: &str = "M5.5 8l4.5 4.5L14.5 8";
pub const DOWNLOAD: &str = "M10 3v9.5M6 9l4 4 4-4M4 16.5h12";
pub const DRAFTS: &str = "M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM10 6v4.2l2.8 1.8";
pub const ERROR: &str = "M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM7.7 7.7l4.6 4.6M12.3 7.7l-4.6 4.6";
pub const HINT: &str = "M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM10 9.5v4M10 6.6v.1";
pub const LEFT: &str = "M12 5l-5 5 5 5";
pub const LIBRARY: &str = "M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM11.5 11.5h5v5h-5z";
pub const LINK: &str =
    "M8 12l4-4M9 5.5l1.2-1.2a3.9 3.9 0 0 1 5.5 5.5L14.5 11M11 14.5l-1.2 1.2a3.9 3.9 0 0 1-5.5-5.5L5.5 9";
pub const MINUS: &str = "M4.5 10h11";
pub const MORE: &str = "M4.5 9.6v.8M10 9.6v.8M15.5 9.6v.8";
pub const NONE: &str = "M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM5 15L15 5";
pub const OPEN: &str = "M3 15.5v-11h5l1.5 2H17v9z";
pub const OUTWARDS: &str = "M8.5 4.5h-4v11h11v-4M11.5 3.5h5v5M16.5 3.5l-7 7";
pub const PAUSE: &str = "M7 4.5v11M13 4.5v11";
pub const PLUS: &str = "M10 4.5v11M4.5 10h11";
pub const PRESENT: &str = "M3 4h14v9.5H3zM10 13.5V17M6.5 17h7";
pub const REFERENCE: &str =
    "M10 5.5C8.5 4 6 3.7 3 4v11c3-.3 5.5 0 7 1.5 1.5-1.5 4-1.8 7-1.5V4c-3-.3-5.5 0-7 1.5zv11";
pub const RESET: &str = "M4 4.5v4h4M4.5 8.5a6 6 0 1 1-.2 3.5";
pub const RIGHT: &str = "M8 5l5 5-5 5";
pub const RUN: &str = "M6.5 4.5v11l9-5.5z";
pub const SETTINGS: &str = "M3 6.5h7M14 6.5h3M12 4.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4zM3 13.5h3M10 13.5h7M8 11.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4z";
pub const SPINNER: &str = "M10 3.5a6.5 6.5 0 1 1-6.5 6.5";
pub const STOP: &str = "M6 6h8v8H6z";
pub const TRASH: &str = "M4 6h12M8 6V3.5h4V6M5.5 6l.7 10.5h7.6L14.5 6";
pub const WARNING: &str = "M10 3.5l7.5 13h-15zM10 8.5v3.3M10 14.2v.1";

pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d={path} /></svg> }
}
