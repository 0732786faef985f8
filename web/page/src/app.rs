//! The page's state, and the one way to change it: an action that runs with the whole state in hand.

use std::rc::Rc;

use gloo_events::EventListener;
use groundwork_web_classroom::Classroom;
use groundwork_web_wire::{Build, Connection, Reply};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::html::Scope;
use yew::prelude::*;

use crate::browser;
use crate::checking::Checker;
use crate::drafts::Drafts;
use crate::editor::Editor;
use crate::files::Transfers;
use crate::navigation::Saving;
use crate::notices::Notices;
use crate::preferences::Preferences;
use crate::project::Project;
use crate::shortcuts;
use crate::solving::Solver;
use crate::view::Screen;

pub(crate) struct App {
    pub(crate) handle: Handle,
    pub(crate) project: Project,
    pub(crate) editor: Editor,
    pub(crate) checker: Checker,
    pub(crate) solver: Solver,
    pub(crate) classroom: Classroom,
    pub(crate) transfers: Transfers,
    pub(crate) drafts: Drafts,
    pub(crate) saving: Saving,
    pub(crate) preferences: Preferences,
    pub(crate) notices: Notices,
    pub(crate) screen: Screen,
    /// What the first result does not need has been sent for.
    pub(crate) is_warm: bool,
    _listeners: Vec<EventListener>,
}

pub(crate) type Action = Box<dyn FnOnce(&mut App)>;
type Reaction<E> = Rc<dyn Fn(&mut App, E)>;

/// Queues actions, from anywhere. They run in order, and the page is drawn again after them.
#[derive(Clone)]
pub(crate) struct Handle(Scope<App>);

impl Handle {
    pub(crate) fn send(&self, action: impl FnOnce(&mut App) + 'static) {
        self.0.send_message(Box::new(action) as Action);
    }

    /// An action that can be queued later: by a timer, say.
    pub(crate) fn later(&self, action: fn(&mut App)) -> impl Fn() + 'static {
        let handle = self.clone();
        move || handle.send(action)
    }

    pub(crate) fn callback<E: 'static>(&self, action: impl Fn(&mut App, E) + 'static) -> Callback<E> {
        self.shared_callback(Rc::new(action))
    }

    /// Compiled once for each kind of event, not once for each action.
    fn shared_callback<E: 'static>(&self, action: Reaction<E>) -> Callback<E> {
        let handle = self.clone();
        Callback::from(move |event| {
            let action = action.clone();
            handle.send(move |app| action(app, event));
        })
    }

    /// Starts a worker. Once it is dropped its replies are ignored, also those that are queued already.
    pub(crate) fn connect(&self, build: Build, on_reply: fn(&mut App, Reply)) -> Rc<Connection> {
        let handle = self.clone();
        Rc::new_cyclic(|connection| {
            let connection = connection.clone();
            Connection::open(build, move |reply| {
                let connection = connection.clone();
                handle.send(move |app| {
                    if connection.strong_count() > 0 {
                        on_reply(app, reply);
                    }
                });
            })
        })
    }

    /// Runs `action` with the promise's value, or with None if it fails.
    pub(crate) fn after(
        &self,
        promise: js_sys::Promise,
        action: impl Fn(&mut App, Option<JsValue>) + 'static,
    ) {
        forward(promise, self.callback(action));
    }
}

fn forward(promise: js_sys::Promise, callback: Callback<Option<JsValue>>) {
    spawn_local(async move { callback.emit(JsFuture::from(promise).await.ok()) });
}

impl Component for App {
    type Message = Action;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let handle = Handle(context.link().clone());
        let mut app = Self {
            project: Project::default(),
            editor: Editor::default(),
            checker: Checker::default(),
            solver: Solver::default(),
            classroom: Classroom::new(handle.callback(App::act_in_classroom)),
            transfers: Transfers::default(),
            drafts: Drafts::default(),
            saving: Saving::default(),
            preferences: Preferences::load(),
            notices: Notices::default(),
            screen: Screen::new(&handle),
            is_warm: false,
            _listeners: shortcuts::listen(&handle),
            handle,
        };
        app.open_address();
        app
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        action(self);
        self.sync_classroom();
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        self.page()
    }

    fn rendered(&mut self, _: &Context<Self>, first: bool) {
        if first && browser::is_stored() {
            self.warm_up();
        }
        self.sync_editor();
        self.sync_screen();
        self.classroom.rendered();
    }
}
