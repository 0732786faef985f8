//! Links open whole, or say why they cannot.

use groundwork_link::{LinkError, MAX_BYTES, Pin, Shared, decode, encode};
use groundwork_protocol::{EngineChoice, File, FileKind, Job, Language, Limits, Settings, Transformation};

fn file(name: &str, text: &str, kind: FileKind) -> File {
    File { name: name.into(), text: text.into(), kind }
}

fn source(text: &str) -> Shared {
    let files = vec![file("a.dl", text, FileKind::Source(Language::ChoiceDatalog))];
    Shared { job: Job { files, ..Job::default() }, ..Shared::default() }
}

/// Every kind of record. The fixture holds exactly this, so it must not change.
fn everything() -> Shared {
    use Transformation::*;
    let table = |header| FileKind::Table { relation: "road".into(), header };
    let files = vec![
        file("dames é.nps", "Permutation({1..n}, q). // 3:a\n", FileKind::Source(Language::NpSpec)),
        file("b.psp", "a ∨ b.", FileKind::Source(Language::PsPlus)),
        file("c.dl", "", FileKind::Source(Language::ChoiceDatalog)),
        file("d.cnf", "p cnf 0 0", FileKind::Cnf),
        file("e.col", "p edge 1 0", FileKind::Graph),
        file("f.hcp", "DIMENSION : 1", FileKind::Hamiltonian),
        file("g.jsp", "0 0", FileKind::JobShop),
        file("h.csv", "1,2", table(None)),
        file("i.csv", "a,b", table(Some(true))),
        file("j.csv", "a,b", table(Some(false))),
    ];
    let settings = Settings {
        engine: EngineChoice::Dpll,
        seed: u64::MAX,
        time_limit: Some(2.5),
        limits: Limits { input: 1, nesting: 2, interval: 3, ground: 4, memory: 5 },
        switched_off: vec![
            Domains,
            Units,
            Mirrors,
            Support,
            AtMostOne,
            OrderEncoding,
            Symmetry,
            LocalSearch,
            Preprocessing,
        ],
    };
    Shared {
        job: Job { files, constants: vec![("n".into(), "8".into())], settings },
        view: Some("board".into()),
        pins: vec![
            Pin { atom: "q(1,1)".into(), required: true },
            Pin { atom: "q(2,3)".into(), required: false },
        ],
        embed: true,
    }
}

/// The fixture is never regenerated: it stands for the links that people have stored.
#[test]
fn a_version_1_link_opens() {
    assert_eq!(decode(include_str!("version-1.link")), Ok(everything()));
}

#[test]
fn a_link_holds_everything_and_any_text() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: String = (0..50_000).map(|_| random.char('\0'..'\u{3000}')).collect();
    let mut switches = Shared::default();
    switches.job.settings.switched_off =
        Transformation::NAMED.map(|(_, transformation)| transformation).into();
    for shared in [everything(), switches, source(&noise), Shared::default()] {
        let link = encode(&shared);
        assert!(link.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"=.-_".contains(&byte)));
        assert_eq!(decode(&link), Ok(shared));
    }
}

#[test]
fn every_cut_and_every_changed_character_is_noticed() {
    let link = encode(&everything());
    for at in "v1=".len()..link.len() {
        assert_eq!(decode(&link[..at]), Err(LinkError::CutOff));
        assert_eq!(decode(&format!("{}...", &link[..at])), Err(LinkError::CutOff));
        let (other, old) = (if &link[at..=at] == "a" { "b" } else { "a" }, &link[at..=at]);
        let expected = if old == "." { LinkError::CutOff } else { LinkError::Damaged };
        assert_eq!(decode(&format!("{}{other}{}", &link[..at], &link[at + 1..])), Err(expected));
    }
}

#[test]
fn a_link_survives_mail() {
    let link = encode(&everything());
    let mangled = format!("https://example.org/#v1%3D{}%0D%0A {}).", &link[3..40], &link[40..]);
    assert_eq!(decode(&mangled), Ok(everything()));
}

#[test]
fn other_fragments_are_told_apart() {
    for fragment in ["", "example=queens", "view=board", "https://example.org/"] {
        assert_eq!(decode(fragment), Err(LinkError::NotALink));
    }
    assert_eq!(decode("#v2=anything"), Err(LinkError::NewerVersion));
}

#[test]
fn a_short_link_cannot_inflate_without_bound() {
    let link = encode(&source(&" ".repeat(MAX_BYTES)));
    assert!(link.len() < 50_000);
    assert_eq!(decode(&link), Err(LinkError::TooLarge));
}
