//! The picture of the current model, inside the classroom.

use groundwork_protocol::Language;
use groundwork_web_classroom::Tool;
use groundwork_web_pictures::Picture;
use yew::prelude::*;

use crate::app::{App, Handle};

/// Made once, since a new callback would have the picture drawn again.
pub(super) struct StageCallbacks {
    on_view: Callback<String>,
    export_dimacs: Callback<()>,
}

impl StageCallbacks {
    pub(super) fn new(handle: &Handle) -> Self {
        Self {
            on_view: handle.callback(App::set_view),
            export_dimacs: handle.callback(|app, ()| app.export_dimacs()),
        }
    }
}

impl App {
    pub(super) fn stage(&self) -> Html {
        let Some(drawn) = &self.solver.drawn else { return Html::default() };
        let callbacks = &self.screen.stage;
        let has_cnf = self.project.language() != Some(Language::ChoiceDatalog);
        let display = self.classroom.display();
        let model = if self.classroom.tool() == Tool::Run { &drawn.model } else { &display.model };
        self.classroom.view(html! {
            <Picture
                scene={drawn.scene.clone()}
                model={model.clone()}
                overlay={&display.overlay}
                on_pick={self.classroom.on_pick()}
                dark={self.preferences.is_dark()}
                view={self.project.view.clone().map(AttrValue::from)}
                on_view={&callbacks.on_view}
                name={self.file_stem().to_owned()}
                exports={Vec::from_iter(has_cnf.then(|| ("DIMACS".into(), callbacks.export_dimacs.clone())))}
                compact={self.screen.presenting || self.screen.embedded}
            />
        })
    }
}
