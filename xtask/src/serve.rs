//! A static file server on loopback, with no headers that an ordinary host would lack.

use std::fs;
use std::io::{IsTerminal, stdout};
use std::path::{Component, Path, PathBuf};
use std::process::Stdio;

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

use crate::process::command;

pub(crate) fn serve(site: &Path, port: Option<u16>, open: bool) -> Result<()> {
    let listen = |port| Server::http(("127.0.0.1", port));
    let server = match port {
        Some(port) => listen(port),
        None => listen(8080).or_else(|_| listen(0)),
    };
    let server = server.map_err(|error| anyhow!("could not listen: {error}"))?;
    let address = format!("http://{}/", server.server_addr());
    println!("The playground is at {address} (Ctrl-C ends it)");
    if open && stdout().is_terminal() {
        open_browser(&address);
    }
    for request in server.incoming_requests() {
        let found = file_for(site, request.url()).and_then(|path| Some((fs::read(&path).ok()?, path)));
        let response = match found {
            Some((bytes, path)) => Response::from_data(bytes)
                .with_header(Header::from_bytes("Content-Type", media_type(&path)).expect("it is ASCII")),
            None => Response::from_string("Not found").with_status_code(404),
        };
        // A browser may hang up at any time.
        request.respond(response).ok();
    }
    Ok(())
}

/// The address is printed too, so a failure here needs no message.
fn open_browser(address: &str) {
    let opener = match std::env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ => "xdg-open",
    };
    command(opener).arg(address).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok();
}

fn file_for(site: &Path, url: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?.strip_prefix('/')?;
    let path = Path::new(if path.is_empty() { "index.html" } else { path });
    path.components().all(|part| matches!(part, Component::Normal(_))).then(|| site.join(path))
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("txt") => "text/plain; charset=utf-8",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_files_inside_the_site_are_served() {
        let file = |url| file_for(Path::new("dist"), url);
        assert_eq!(file("/?embed"), Some("dist/index.html".into()));
        assert_eq!(file("/worker.js?v=1"), Some("dist/worker.js".into()));
        assert_eq!(file("/../Cargo.toml"), None);
        assert_eq!(file("//Cargo.toml"), None);
    }
}
