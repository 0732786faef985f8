//! Keeps a figure in the page. Laying out, drawing and inserting are spread over frames, so that no task is
//! long, and only the chunks that changed are replaced.

use groundwork_view::{Facts, Figure, Painter, Style, Theme, Undrawn, View};
use web_sys::Element;
use yew::prelude::*;

use crate::camera::Camera;
use crate::gestures::Gestures;
use crate::picture::{Message, relay};

/// What one frame may insert, in elements; long path data counts as several.
const ELEMENTS_A_FRAME: usize = 700;
const BYTES_AN_ELEMENT: usize = 500;
const LAYOUT_MILLISECONDS_A_FRAME: f64 = 12.0;

#[derive(Clone, Default, PartialEq)]
pub(crate) enum Progress {
    #[default]
    Stale,
    LayingOut {
        percent: u32,
    },
    Inserting,
    Done,
    Refused(String),
}

#[derive(Default)]
pub(crate) struct Stage {
    pub(crate) painter: Painter,
    pub(crate) figure: Option<Figure>,
    pub(crate) camera: Camera,
    pub(crate) gestures: Gestures,
    pub(crate) progress: Progress,
    /// The spot under the pointer or the keyboard's cursor.
    pub(crate) current: Option<usize>,
    /// The figure's chunks, and last its spots: those wanted and those in the page.
    wanted: Vec<String>,
    inserted: Vec<String>,
    pub(crate) root: NodeRef,
    chunks: NodeRef,
    highlight: NodeRef,
}

impl Stage {
    pub(crate) fn is_busy(&self) -> bool {
        !matches!(self.progress, Progress::Done | Progress::Refused(_))
    }

    pub(crate) fn clear(&mut self) {
        (self.figure, self.current) = (None, None);
        self.wanted.clear();
        self.insert(ELEMENTS_A_FRAME);
    }

    /// One frame's work.
    pub(crate) fn advance(&mut self, view: &View, facts: &Facts, theme: &'static Theme) {
        let started = js_sys::Date::now();
        let is_late = || js_sys::Date::now() - started > LAYOUT_MILLISECONDS_A_FRAME;
        if let Progress::LayingOut { .. } = self.progress {
            let mut done = self.painter.advance();
            while done < 1.0 && !is_late() {
                done = self.painter.advance();
            }
            self.progress = if done < 1.0 {
                Progress::LayingOut { percent: (done * 100.0) as u32 }
            } else {
                Progress::Stale
            };
        } else if self.progress == Progress::Stale {
            self.draw(view, facts, theme);
        }
        // A slow drawing has used up its frame, but must not starve the page while changes keep coming.
        if self.progress == Progress::Inserting && self.insert(if is_late() { 100 } else { ELEMENTS_A_FRAME })
        {
            self.progress = Progress::Done;
        }
        self.show_current(theme);
    }

    fn draw(&mut self, view: &View, facts: &Facts, theme: &'static Theme) {
        let style = Style::new(self.camera.frame(), theme);
        match self.painter.draw(view, facts, &style) {
            Ok(figure) => {
                self.camera.look_at(figure.size);
                self.wanted = [&figure.chunks[..], &[figure.spot_markup(&style)]].concat();
                self.current = self.current.filter(|&spot| spot < figure.spots.len());
                (self.figure, self.progress) = (Some(figure), Progress::Inserting);
            }
            Err(undrawn) => {
                self.clear();
                self.progress = match undrawn {
                    Undrawn::Busy => Progress::LayingOut { percent: 0 },
                    Undrawn::Refused(reason) => Progress::Refused(reason),
                };
            }
        }
    }

    /// Returns whether the page now holds all that is wanted.
    fn insert(&mut self, mut budget: usize) -> bool {
        let Some(parent) = self.chunks.cast::<Element>() else { return true };
        while self.inserted.len() > self.wanted.len() {
            self.inserted.pop();
            parent.last_element_child().inspect(Element::remove);
        }
        while self.inserted.len() < self.wanted.len() {
            self.inserted.push(String::new());
            let _ = parent.insert_adjacent_html("beforeend", "<g></g>");
        }
        let groups = std::iter::successors(parent.first_element_child(), Element::next_element_sibling);
        for ((wanted, inserted), group) in self.wanted.iter().zip(&mut self.inserted).zip(groups) {
            if wanted != inserted {
                if budget == 0 {
                    return false;
                }
                // All users' text in the markup has been escaped by the canvas that wrote it.
                group.set_inner_html(wanted);
                inserted.clone_from(wanted);
                let elements = wanted.bytes().filter(|&byte| byte == b'<').count();
                budget = budget.saturating_sub(elements + wanted.len() / BYTES_AN_ELEMENT);
            }
        }
        true
    }

    pub(crate) fn show_current(&self, theme: &'static Theme) {
        let style = Style::new(self.camera.frame(), theme);
        let markup =
            self.figure.as_ref().zip(self.current).map(|(figure, spot)| figure.highlight(spot, &style));
        if let Some(group) = self.highlight.cast::<Element>() {
            group.set_inner_html(&markup.unwrap_or_default());
        }
    }

    /// Once the stage is in the page.
    pub(crate) fn mounted(&self) {
        if let Some(group) = self.chunks.cast::<Element>() {
            for (name, value) in Figure::GROUP_ATTRIBUTES {
                let _ = group.set_attribute(name, value);
            }
        }
    }

    pub(crate) fn view(
        &self,
        send: &Callback<Message>,
        hidden: bool,
        pickable: bool,
        wheel_zooms: bool,
    ) -> Html {
        let summary = self.figure.as_ref().map_or("No picture", |figure| &figure.summary);
        let keys = if pickable { "Arrow keys move, Enter selects" } else { "Arrow keys move" };
        let on_node =
            self.figure.as_ref().zip(self.current).is_some_and(|(figure, spot)| figure.spots[spot].is_node());
        let cursor = match () {
            _ if pickable && self.current.is_some() => "pick",
            _ if on_node || self.camera.is_zoomed() => "grab",
            _ => "plain",
        };
        let pointer = send.reform(|event: PointerEvent| Message::Pointer(event));
        let wheel = relay(send, move |event: WheelEvent| {
            (wheel_zooms || event.ctrl_key()).then(|| {
                event.prevent_default();
                Message::Wheel(event)
            })
        });
        let key = relay(send, |event: KeyboardEvent| crate::gestures::claim_key(&event).map(Message::Key));
        html! {
            <div class="picture-stage" ref={&self.root} {hidden} tabindex="0" role="application"
                aria-roledescription="picture" aria-label={format!("{summary}. {keys}, plus and minus zoom.")}
                data-cursor={cursor} data-zoomed={self.camera.is_zoomed().then_some("")}
                onpointerdown={&pointer} onpointermove={&pointer} onpointerup={&pointer}
                onpointercancel={&pointer} onpointerleave={&pointer} onwheel={wheel} onkeydown={key}
                onblur={send.reform(|_| Message::Blur)}
                // A click leaves the focus, and with it the arrow keys, where they were.
                onmousedown={|event: MouseEvent| event.prevent_default()}>
                <svg aria-hidden="true" viewBox={self.figure.as_ref().map(|_| self.camera.view_box())}>
                    <g class="picture-figure" ref={&self.chunks} />
                    <g class="picture-highlight" ref={&self.highlight} />
                </svg>
            </div>
        }
    }
}
