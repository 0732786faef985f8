//! Drafts in the browser's local storage, one key each. docs/drafts.md has the format.
//!
//! A save never overwrites what this tab has not seen: if another tab has changed the draft, this one goes on
//! under a new key. A draft that the store refuses is kept in memory, and listed like any other.

use js_sys::{Date, JSON, Math, Object};
use serde::{Deserialize, Serialize};

use crate::browser::storage;

const KEY_PREFIX: &str = "groundwork.draft.";
const VERSION: u32 = 1;

/// A stored format: fields may be added, never changed.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Draft {
    version: u32,
    pub(crate) title: String,
    /// Milliseconds since 1970.
    pub(crate) saved: f64,
    /// The id of the example that it began as.
    pub(crate) example: Option<String>,
    /// The files and all else, as the fragment of a link.
    pub(crate) link: String,
}

impl Draft {
    pub(crate) fn new(title: &str, example: Option<&str>, link: String) -> Self {
        Self {
            version: VERSION,
            title: title.into(),
            saved: Date::now(),
            example: example.map(Into::into),
            link,
        }
    }

    pub(crate) fn is_from_later_release(&self) -> bool {
        self.version > VERSION
    }

    fn to_json(&self) -> String {
        JSON::stringify(&groundwork_web_wire::to_js(self)).map(String::from).unwrap_or_default()
    }

    fn from_json(json: &str) -> Option<Self> {
        serde_wasm_bindgen::from_value(JSON::parse(json).ok()?).ok()
    }
}

/// A draft as this tab last read or wrote it.
#[derive(Clone)]
pub(crate) struct Claim {
    pub(crate) id: String,
    json: String,
}

#[derive(Default)]
pub(crate) struct Drafts {
    refused: Vec<Claim>,
}

impl Drafts {
    /// Newest first.
    pub(crate) fn list(&self) -> Vec<(String, Draft)> {
        let keys = storage().map(|store| Object::keys(&store)).unwrap_or_default();
        let stored =
            keys.iter().filter_map(|key| Some(key.as_string()?.strip_prefix(KEY_PREFIX)?.to_owned()));
        let mut drafts: Vec<(String, Draft)> = Vec::new();
        for id in
            stored.filter(|id| !self.is_refused(id)).chain(self.refused.iter().map(|claim| claim.id.clone()))
        {
            if let Some((_, draft)) = self.open(&id) {
                let place = drafts.partition_point(|(_, other)| other.saved > draft.saved);
                drafts.insert(place, (id, draft));
            }
        }
        drafts
    }

    pub(crate) fn open(&self, id: &str) -> Option<(Claim, Draft)> {
        let json = self.read(id)?;
        Some((Claim { id: id.into(), json: json.clone() }, Draft::from_json(&json)?))
    }

    /// Replaces the claimed draft if it is as claimed, and otherwise adds one.
    pub(crate) fn save(&mut self, claim: Option<&Claim>, draft: &Draft) -> Claim {
        let own = claim.filter(|claim| self.read(&claim.id).is_none_or(|json| json == claim.json));
        let mut saved =
            Claim { id: own.map_or_else(new_id, |claim| claim.id.clone()), json: draft.to_json() };
        // While a draft was refused, another tab may have written under its key.
        if self.is_refused(&saved.id) && stored(&saved.id).is_some() {
            let id = std::mem::replace(&mut saved.id, new_id());
            self.refused.retain(|other| other.id != id);
        }
        self.refused.retain(|other| other.id != saved.id);
        if storage().is_none_or(|store| store.set_item(&key(&saved.id), &saved.json).is_err()) {
            self.refused.push(saved.clone());
        }
        saved
    }

    pub(crate) fn delete(&mut self, id: &str) {
        self.refused.retain(|other| other.id != id);
        if let Some(store) = storage() {
            // If this fails, the draft stays in the list.
            let _ = store.remove_item(&key(id));
        }
    }

    pub(crate) fn is_refused(&self, id: &str) -> bool {
        self.refused.iter().any(|claim| claim.id == id)
    }

    /// Whether closing the tab would lose something.
    pub(crate) fn holds_refused(&self) -> bool {
        !self.refused.is_empty()
    }

    fn read(&self, id: &str) -> Option<String> {
        self.refused
            .iter()
            .find(|claim| claim.id == id)
            .map(|claim| claim.json.clone())
            .or_else(|| stored(id))
    }
}

fn stored(id: &str) -> Option<String> {
    storage()?.get_item(&key(id)).ok()?
}

fn key(id: &str) -> String {
    format!("{KEY_PREFIX}{id}")
}

fn new_id() -> String {
    format!("{:012x}", (Math::random() * (1u64 << 48) as f64) as u64)
}
