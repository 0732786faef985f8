//! Short messages that float over the page. A problem stays until it is dismissed; other news passes.

use std::rc::Rc;

use gloo_timers::callback::Timeout;

use crate::app::App;

const MAX_SHOWN: usize = 3;
const SHOWN_MS: u32 = 12_000;

pub(crate) type Offered = Rc<dyn Fn(&mut App)>;

pub(crate) struct Notice {
    pub(crate) text: String,
    pub(crate) is_problem: bool,
    /// A button's label, and what it does.
    pub(crate) offer: Option<(&'static str, Offered)>,
    stays: bool,
    _timer: Option<Timeout>,
}

impl Notice {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_problem: false, offer: None, stays: false, _timer: None }
    }

    pub(crate) fn problem(text: impl Into<String>) -> Self {
        Self { is_problem: true, ..Self::new(text).staying() }
    }

    pub(crate) fn staying(self) -> Self {
        Self { stays: true, ..self }
    }

    pub(crate) fn with_action(self, label: &'static str, action: impl Fn(&mut App) + 'static) -> Self {
        Self { offer: Some((label, Rc::new(action))), ..self }
    }
}

#[derive(Default)]
pub(crate) struct Notices(pub(crate) Vec<Notice>);

impl Notices {
    pub(crate) fn withdraw(&mut self, text: &str) {
        self.0.retain(|notice| notice.text != text);
    }

    /// Passing news is about the open project, and its offers would act on the wrong one.
    pub(crate) fn clear_passing(&mut self) {
        self.0.retain(|notice| notice.stays);
    }
}

impl App {
    pub(crate) fn notify(&mut self, notice: Notice) {
        self.notices.withdraw(&notice.text);
        if self.notices.0.len() == MAX_SHOWN {
            self.notices.0.remove(0);
        }
        let (handle, text) = (self.handle.clone(), notice.text.clone());
        let expire = move || handle.send(move |app| app.notices.withdraw(&text));
        self.notices
            .0
            .push(Notice { _timer: (!notice.stays).then(|| Timeout::new(SHOWN_MS, expire)), ..notice });
    }
}
