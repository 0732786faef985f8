//! Fetches what the first result can do without, once that result is there or is plainly taking long.

use gloo_timers::callback::Timeout;
use groundwork_web_wire::Build;
use wasm_bindgen::closure::Closure;

use crate::app::App;
use crate::browser;
use crate::notices::Notice;

/// The large downloads wait until the picture has settled.
const DELAY_MS: u32 = 1000;

impl App {
    pub(crate) fn warm_up(&mut self) {
        if std::mem::replace(&mut self.is_warm, true) {
            return;
        }
        self.load_editor();
        let offer_update = Closure::<dyn Fn()>::new(self.handle.later(Self::offer_update));
        let download = move || {
            Build::fetch_full();
            browser::work_offline(offer_update.into_js_value());
        };
        Timeout::new(DELAY_MS, download).forget();
    }

    fn offer_update(&mut self) {
        let notice = Notice::new("A new version of Groundwork is ready.").staying();
        self.notify(notice.with_action("Update", |_| browser::apply_update()));
    }
}
