//! The bar between the panes, moved by pointer or by arrow keys.

use web_sys::Element;
use yew::prelude::*;

use crate::app::App;
use crate::browser::is_narrow;
use crate::preferences::SPLIT_RANGE;

const KEY_STEP: i32 = 4;

impl App {
    pub(super) fn splitter(&self) -> Html {
        let split = self.preferences.split;
        let set = self.handle.callback(|app, split| app.preferences.set_split(split));
        let onpointerdown = |event: PointerEvent| {
            let _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
        };
        let drag = set.clone();
        let onpointermove = move |event| dragged_to(&event).into_iter().for_each(|split| drag.emit(split));
        let onkeydown = move |event: KeyboardEvent| {
            let step = match event.key().as_str() {
                "ArrowLeft" | "ArrowUp" => -KEY_STEP,
                "ArrowRight" | "ArrowDown" => KEY_STEP,
                _ => return,
            };
            event.prevent_default();
            set.emit(split + step);
        };
        html! {
            <div
                class="splitter"
                role="separator"
                tabindex="0"
                aria-label="Size of the editor"
                aria-orientation={if is_narrow() { "horizontal" } else { "vertical" }}
                aria-valuemin={SPLIT_RANGE.0.to_string()}
                aria-valuemax={SPLIT_RANGE.1.to_string()}
                aria-valuenow={split.to_string()}
                {onpointerdown}
                {onpointermove}
                {onkeydown}
            />
        }
    }
}

fn dragged_to(event: &PointerEvent) -> Option<i32> {
    let bar = event.target_dyn_into::<Element>().filter(|bar| bar.has_pointer_capture(event.pointer_id()))?;
    let area = bar.parent_element()?.get_bounding_client_rect();
    let share = if is_narrow() {
        (f64::from(event.client_y()) - area.top()) / area.height()
    } else {
        (f64::from(event.client_x()) - area.left()) / area.width()
    };
    Some((share * 100.0).round() as i32)
}
