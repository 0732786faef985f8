//! The strips above and below a picture: views, zoom and exports; the current spot, and the key to the marks.

use groundwork_view::{Choice, Mark, mark_swatch};
use yew::prelude::*;

use crate::export::Format;
use crate::gestures::Key;
use crate::picture::{Message, Pick, Picture, PictureProps, relay, theme};

/// The one kind of button in this crate. `label` replaces `text` for a screen reader and is its tooltip.
pub(crate) fn control(
    text: Html,
    label: Option<&'static str>,
    pressed: Option<bool>,
    action: Option<Callback<MouseEvent>>,
) -> Html {
    let pressed = pressed.map(|pressed| if pressed { "true" } else { "false" });
    html! {
        <button type="button" class="picture-button" aria-label={label} title={label} aria-pressed={pressed}
            disabled={action.is_none()} onclick={action}>{text}</button>
    }
}

pub(crate) fn button(
    text: &'static str,
    send: &Callback<Message>,
    message: impl Fn() -> Message + 'static,
) -> Html {
    control(text.into(), None, None, Some(send.reform(move |_| message())))
}

fn icon(path: &'static str) -> Html {
    html! { <svg viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}

pub(crate) fn toolbar(picture: &Picture, props: &PictureProps, send: &Callback<Message>) -> Html {
    let views = picture.views.iter().enumerate().map(|(index, view)| {
        let name = view.kind().name();
        let mut title = name[..1].to_ascii_uppercase() + &name[1..];
        if picture.views.iter().filter(|other| other.kind() == view.kind()).count() > 1 {
            title += &format!(": {}", view.subject().unwrap_or_default());
        }
        control(
            title.into(),
            None,
            Some(index == picture.open()),
            Some(send.reform(move |_| Message::Open(index))),
        )
    });
    let zooms = [
        ("Zoom out", "M3 8h10", Key::ZoomOut),
        ("Zoom in", "M3 8h10M8 3v10", Key::ZoomIn),
        ("Reset the picture", "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10", Key::Reset),
    ];
    let zooms = zooms.into_iter().filter(|_| !picture.shows_table()).map(|(label, path, key)| {
        control(icon(path), Some(label), None, Some(send.reform(move |_| Message::Key(key))))
    });
    html! {
        <div class="picture-toolbar">
            <div class="picture-views" role="group" aria-label="View">{views.collect::<Html>()}</div>
            <div class="picture-zoom">{zooms.collect::<Html>()}</div>
            {export_menu(picture, props, send)}
        </div>
    }
}

fn export_menu(picture: &Picture, props: &PictureProps, send: &Callback<Message>) -> Html {
    let open = picture.menu_is_open;
    let (drawn, solved) = (picture.stage.figure.is_some(), props.model.is_some());
    let own = [
        ("SVG", Format::Svg, drawn),
        ("PNG", Format::Png, drawn),
        ("CSV", Format::Csv, solved),
        ("JSON", Format::Json, solved),
    ];
    let own = own.into_iter().map(|(name, format, possible)| {
        control(name.into(), None, None, possible.then(|| send.reform(move |_| Message::Export(format))))
    });
    let others = props.exports.iter().cloned().map(|(name, export)| {
        let action = send.reform(move |_| {
            export.emit(());
            Message::Menu(false)
        });
        control(name.into(), None, None, Some(action))
    });
    let escape =
        relay(send, |event: KeyboardEvent| (event.key() == "Escape").then_some(Message::Menu(false)));
    html! {
        <div class="picture-export" onkeydown={escape}>
            <button type="button" class="picture-button" aria-expanded={if open { "true" } else { "false" }}
                onclick={send.reform(move |_| Message::Menu(!open))}>{"Export"}{icon("M4 6l4 4 4-4")}</button>
            <div class="picture-backdrop" hidden={!open} onclick={send.reform(|_| Message::Menu(false))} />
            <div class="picture-menu" hidden={!open}>{own.chain(others).collect::<Html>()}</div>
        </div>
    }
}

pub(crate) fn footer(picture: &Picture, props: &PictureProps) -> Html {
    let entry = |mark: Mark| {
        let swatch = format!(
            "<svg viewBox=\"0 0 20 20\" stroke-linecap=\"round\" aria-hidden=\"true\">{}</svg>",
            mark_swatch(mark, theme(props))
        );
        html! { <span>{Html::from_html_unchecked(swatch.into())}{mark.caption()}</span> }
    };
    html! {
        <div class="picture-footer">
            <p aria-live={if picture.stage.gestures.by_keyboard { "polite" } else { "off" }}>
                {picture.current(props).as_ref().map(describe).unwrap_or_default()}
            </p>
            <div class="picture-key">{props.overlay.marks_in_use().into_iter().map(entry).collect::<Html>()}</div>
        </div>
    }
}

/// `node 3: colour(3,1) is true, forced`
fn describe(pick: &Pick) -> String {
    let notable = |choice: &&Choice| choice.holds || !choice.marks.is_empty();
    let mut choices: Vec<&Choice> = pick.choices.iter().filter(|choice| choice.holds).collect();
    choices.extend(pick.choices.iter().filter(notable).filter(|choice| !choice.holds));
    let sentences: Vec<String> =
        choices.iter().take(6).map(|choice| format!("{} is {}", choice.atom, state(choice))).collect();
    if sentences.is_empty() {
        pick.label.clone()
    } else {
        format!("{}: {}", pick.label, sentences.join("; "))
    }
}

pub(crate) fn state(choice: &Choice) -> String {
    match &choice.marks[..] {
        [] if choice.holds => "true".into(),
        [] => "false".into(),
        marks => marks.iter().map(|mark| mark.caption()).collect::<Vec<_>>().join(", "),
    }
}
