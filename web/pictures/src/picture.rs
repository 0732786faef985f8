//! The component that shows a model. It owns which view is open, and hands the rest to the stage or the sheet.

use std::rc::Rc;

use groundwork_protocol::{Model, Scene};
use groundwork_view::{Choice, Facts, Kind, Overlay, Point, Theme, View, views};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::{Frames, Resizes};
use crate::export::{self, Format};
use crate::gestures::Key;
use crate::sheet::{Sheet, SheetMessage};
use crate::stage::{Progress, Stage};
use crate::toolbar;

/// A square, node, edge, item or row that was clicked or activated by key.
#[derive(Clone, Debug, PartialEq)]
pub struct Pick {
    pub label: String,
    /// Never empty.
    pub choices: Vec<Choice>,
    /// Where it lies in the window.
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, PartialEq, Properties)]
pub struct PictureProps {
    pub scene: Rc<Scene>,
    /// May be partial. Without one, the picture shows the data and the overlay.
    pub model: Option<Rc<Model>>,
    pub dark: bool,
    #[prop_or_default]
    pub overlay: Rc<Overlay>,
    /// As `on_view` gave it. An unknown one means the best view.
    #[prop_or_default]
    pub view: Option<AttrValue>,
    #[prop_or_default]
    pub on_view: Callback<String>,
    #[prop_or_default]
    pub on_pick: Option<Callback<Pick>>,
    /// The stem of exported files.
    #[prop_or(AttrValue::Static("model"))]
    pub name: AttrValue,
    /// Further entries of the Export menu.
    #[prop_or_default]
    pub exports: Vec<(AttrValue, Callback<()>)>,
    /// No toolbar, larger type, and the wheel scrolls the page.
    #[prop_or_default]
    pub compact: bool,
}

pub enum Message {
    Frame,
    Resized,
    Open(usize),
    Pointer(PointerEvent),
    Wheel(WheelEvent),
    Key(Key),
    Blur,
    Menu(bool),
    Export(Format),
    Sheet(SheetMessage),
}

pub struct Picture {
    /// Never empty.
    pub(crate) views: Vec<View>,
    wanted: Option<String>,
    /// The largest model of this scene so far.
    sample: Option<Rc<Model>>,
    pub(crate) stage: Stage,
    sheet: Sheet,
    pub(crate) menu_is_open: bool,
    frames: Frames,
    body: NodeRef,
    resizes: Option<Resizes>,
}

fn facts<'a>(props: &'a PictureProps, sample: &'a Option<Rc<Model>>) -> Facts<'a> {
    Facts {
        scene: &props.scene,
        model: props.model.as_deref(),
        sample: sample.as_deref(),
        overlay: &props.overlay,
    }
}

pub(crate) fn theme(props: &PictureProps) -> &'static Theme {
    if props.dark { &Theme::DARK } else { &Theme::LIGHT }
}

/// A listener that sends a message for some events only.
pub(crate) fn relay<E>(
    send: &Callback<Message>,
    message: impl Fn(E) -> Option<Message> + 'static,
) -> Callback<E> {
    let send = send.clone();
    Callback::from(move |event| message(event).into_iter().for_each(|message| send.emit(message)))
}

impl Picture {
    /// What links and drafts store: the kind, and from the second view of a kind on, its number.
    fn view_id(&self, index: usize) -> String {
        let kind = self.views[index].kind();
        match self.views[..index].iter().filter(|view| view.kind() == kind).count() {
            0 => kind.name().into(),
            earlier => format!("{}-{}", kind.name(), earlier + 1),
        }
    }

    pub(crate) fn open(&self) -> usize {
        (0..self.views.len()).find(|&index| Some(self.view_id(index)) == self.wanted).unwrap_or(0)
    }

    pub(crate) fn shows_table(&self) -> bool {
        self.views[self.open()].kind() == Kind::Table
    }

    fn refresh(&mut self, props: &PictureProps) {
        if self.shows_table() {
            self.stage.clear();
            self.stage.progress = Progress::Done;
            self.sheet.refresh(&facts(props, &self.sample));
        } else {
            // The table will come back as a new element, scrolled to its top.
            self.sheet.rewind();
            if !matches!(self.stage.progress, Progress::LayingOut { .. }) {
                self.stage.progress = Progress::Stale;
            }
        }
    }

    /// The current spot's name and atoms.
    pub(crate) fn current(&self, props: &PictureProps) -> Option<Pick> {
        let spot = self.stage.figure.as_ref()?.spots.get(self.stage.current?)?;
        let choices = self.views[self.open()].choices(&facts(props, &self.sample), spot);
        let at = self.stage.camera.to_screen(spot.shape.centre());
        Some(Pick { label: spot.label(), choices, x: at.x.into(), y: at.y.into() })
    }

    fn pick(&self, props: &PictureProps) {
        if let Some((pick, on_pick)) =
            self.current(props).filter(|pick| !pick.choices.is_empty()).zip(props.on_pick.as_ref())
        {
            let origin = self.stage.origin();
            on_pick.emit(Pick { x: pick.x + f64::from(origin.x), y: pick.y + f64::from(origin.y), ..pick });
        }
    }
}

impl Component for Picture {
    type Message = Message;
    type Properties = PictureProps;

    fn create(context: &Context<Self>) -> Self {
        let props = context.props();
        let mut picture = Picture {
            views: views(&props.scene, props.model.as_deref()),
            wanted: props.view.as_deref().map(String::from),
            sample: props.model.clone(),
            stage: Stage::default(),
            sheet: Sheet::default(),
            menu_is_open: false,
            frames: Frames::new(context.link().callback(|()| Message::Frame)),
            body: NodeRef::default(),
            resizes: None,
        };
        picture.refresh(props);
        picture
    }

    fn changed(&mut self, context: &Context<Self>, old: &PictureProps) -> bool {
        let props = context.props();
        let size = |model: &Option<Rc<Model>>| {
            Some(model.as_ref()?.relations.iter().map(|relation| relation.len).sum::<usize>())
        };
        let new_scene = props.scene != old.scene;
        if new_scene || size(&props.model) > size(&self.sample) {
            // A model that outlasts its scene is of the program before an edit, and no sample of this one.
            let outlasted =
                |model: &Rc<Model>| new_scene && old.model.as_ref().is_some_and(|old| Rc::ptr_eq(old, model));
            self.sample = props.model.clone().filter(|model| !outlasted(model));
            self.views = views(&props.scene, self.sample.as_deref());
        }
        if new_scene {
            (self.stage.progress, self.stage.current) = (Progress::Stale, None);
        }
        if props.view != old.view {
            self.wanted = props.view.as_deref().map(String::from);
        }
        if new_scene
            || props.model != old.model
            || props.overlay != old.overlay
            || props.dark != old.dark
            || props.view != old.view
        {
            self.refresh(props);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        let (current, was_pointer) = (self.stage.current, matches!(message, Message::Pointer(_)));
        match message {
            Message::Frame => {
                self.frames.arrived();
                self.stage.advance(&self.views[self.open()], &facts(props, &self.sample), theme(props));
            }
            Message::Resized => {
                let body = self.body.cast::<Element>();
                let (width, height) = body.map_or((0, 0), |body| (body.client_width(), body.client_height()));
                self.stage.camera.screen = Point { x: width as f32, y: height as f32 };
                self.stage.camera.presenting = props.compact;
                if !self.shows_table() {
                    self.refresh(props);
                }
            }
            Message::Open(index) => {
                self.wanted = Some(self.view_id(index));
                self.stage.clear();
                self.stage.progress = Progress::Stale;
                self.refresh(props);
                props.on_view.emit(self.view_id(index));
            }
            Message::Pointer(event) if self.stage.pointer(&event) => self.pick(props),
            Message::Key(key) if self.stage.key(key) => self.pick(props),
            Message::Pointer(_) | Message::Key(_) => {}
            Message::Wheel(event) => self.stage.wheel(&event),
            Message::Blur => self.stage.gestures.by_keyboard = false,
            Message::Menu(open) => self.menu_is_open = open,
            Message::Export(format) => {
                self.menu_is_open = false;
                export::save(
                    format,
                    &props.name,
                    self.stage.figure.as_ref(),
                    props.model.as_deref(),
                    theme(props),
                );
            }
            Message::Sheet(message) => {
                self.sheet.update(message, &facts(props, &self.sample), props.on_pick.as_ref())
            }
        }
        if self.stage.current != current {
            self.stage.show_current(theme(props));
        }
        !was_pointer
            || self.stage.current != current
            || self.stage.gestures.is_pressed()
            || self.stage.is_busy()
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, send) = (context.props(), context.link().callback(|message| message));
        let pickable = props.on_pick.is_some();
        let table = self.views.iter().position(|view| view.kind() == Kind::Table).unwrap_or(0);
        let cover = match &self.stage.progress {
            _ if self.shows_table() => {
                let height = self.stage.camera.screen.y;
                self.sheet.view(&facts(props, &self.sample), &send.reform(Message::Sheet), pickable, height)
            }
            Progress::LayingOut { percent } => html! {
                <label class="picture-notice">{"Laying out the graph"}<progress max="100" value={percent.to_string()} /></label>
            },
            Progress::Refused(reason) => html! {
                <p class="picture-notice">{reason}{toolbar::button("Show the table", &send, move || Message::Open(table))}</p>
            },
            _ => Html::default(),
        };
        html! {
            <div class="picture" data-view={self.view_id(self.open())} data-ready={(!self.stage.is_busy()).then_some("")}>
                {if props.compact { Html::default() } else { toolbar::toolbar(self, props, &send) }}
                <div class="picture-body" ref={&self.body}>
                    {self.stage.view(&send, self.shows_table(), pickable, !props.compact)}
                    {cover}
                </div>
                {toolbar::footer(self, props)}
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        if let Some(body) = self.body.cast::<Element>().filter(|_| first) {
            self.resizes = Resizes::new(&body, context.link().callback(|()| Message::Resized));
            self.stage.mounted();
        }
        let screen = self.stage.camera.screen;
        if self.stage.is_busy() && screen.x > 0.0 && screen.y > 0.0 {
            self.frames.request();
        }
    }
}
