//! Saves a picture or a model as a file. CSV and JSON are those of the command line.

use groundwork_protocol::{Model, Relation, Value, csv_header, csv_rows};
use groundwork_view::{Figure, Theme};
use js_sys::{Array, JSON};
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlCanvasElement, HtmlElement, HtmlImageElement, Url,
};

const SVG: &str = "image/svg+xml";
/// A PNG is twice the figure's size, within the largest canvas that every browser gives.
const PNG_SCALE: f32 = 2.0;
const MAX_PNG_SIDE: f32 = 4096.0;
/// Time for the browser to start the download before its data is let go.
const KEEP_MILLISECONDS: i32 = 60_000;

#[derive(Clone, Copy)]
pub enum Format {
    Svg,
    Png,
    Csv,
    Json,
}

pub(crate) fn save(
    format: Format,
    stem: &str,
    figure: Option<&Figure>,
    model: Option<&Model>,
    theme: &'static Theme,
) {
    match (format, figure, model) {
        (Format::Svg, Some(figure), _) => download(&format!("{stem}.svg"), SVG, &figure.to_svg(theme)),
        (Format::Png, Some(figure), _) => save_png(format!("{stem}.png"), figure, theme).unwrap_or_default(),
        (Format::Csv, _, Some(model)) => {
            download(&format!("{stem}.csv"), "text/csv", &(csv_header(model) + &csv_rows(model, 1)))
        }
        (Format::Json, _, Some(model)) => download(&format!("{stem}.json"), "application/json", &json(model)),
        _ => {}
    }
}

/// Hands text to the browser as a file to save.
pub fn download(file_name: &str, mime: &str, text: &str) {
    if let Some(blob) = blob(mime, text) {
        download_blob(file_name, &blob);
    }
}

fn blob(mime: &str, text: &str) -> Option<Blob> {
    let options = BlobPropertyBag::new();
    options.set_type(mime);
    Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options).ok()
}

fn create<T: JsCast>(tag: &str) -> Option<T> {
    Some(web_sys::window()?.document()?.create_element(tag).ok()?.unchecked_into())
}

/// An address for a blob, which lapses after a while.
fn address(blob: &Blob) -> Option<String> {
    let address = Url::create_object_url_with_blob(blob).ok()?;
    let lapsing = address.clone();
    let revoke = Closure::once_into_js(move |_: JsValue| drop(Url::revoke_object_url(&lapsing)));
    web_sys::window()?
        .set_timeout_with_callback_and_timeout_and_arguments_0(revoke.unchecked_ref(), KEEP_MILLISECONDS)
        .ok()?;
    Some(address)
}

fn download_blob(file_name: &str, blob: &Blob) -> Option<()> {
    let link: HtmlElement = create("a")?;
    link.set_attribute("href", &address(blob)?).ok()?;
    link.set_attribute("download", file_name).ok()?;
    link.click();
    Some(())
}

fn save_png(file_name: String, figure: &Figure, theme: &'static Theme) -> Option<()> {
    let size = figure.size * PNG_SCALE.min(MAX_PNG_SIDE / figure.size.x.max(figure.size.y));
    let (image, canvas): (HtmlImageElement, HtmlCanvasElement) = (create("img")?, create("canvas")?);
    canvas.set_width(size.x as u32);
    canvas.set_height(size.y as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let encoded = Closure::once_into_js(move |png: JsValue| {
        png.dyn_ref().and_then(|png| download_blob(&file_name, png)).unwrap_or_default()
    });
    let source = image.clone();
    let loaded = Closure::once_into_js(move |_: JsValue| {
        let drawn = context.draw_image_with_html_image_element_and_dw_and_dh(
            &source,
            0.0,
            0.0,
            size.x.into(),
            size.y.into(),
        );
        drop(drawn.and_then(|()| canvas.to_blob(encoded.unchecked_ref())));
    });
    image.set_onload(Some(loaded.unchecked_ref()));
    image.set_src(&address(&blob(SVG, &figure.to_svg(theme))?)?);
    Some(())
}

/// Written out here because JavaScript's numbers cannot hold every 64-bit integer.
fn json(model: &Model) -> String {
    let string = |text: &str| JSON::stringify(&text.into()).map(String::from).unwrap_or_default();
    let value = |value: &Value| match value {
        Value::Integer(integer) => integer.to_string(),
        Value::Symbol(symbol) => string(symbol),
    };
    let row = |row: &[Value]| format!("[{}]", row.iter().map(value).collect::<Vec<_>>().join(","));
    let relation = |relation: &Relation| {
        format!("{}:[{}]", string(&relation.name), relation.rows().map(row).collect::<Vec<_>>().join(","))
    };
    format!("{{{}}}\n", model.relations.iter().map(relation).collect::<Vec<_>>().join(","))
}
