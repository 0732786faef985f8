//! Encodings, and what a file is taken for.

use groundwork_import::{Input, Kind, check_encoding, decode, kind_of, relation_name};
use groundwork_syntax::Language;

#[test]
fn every_encoding_and_line_end_gives_one_text() {
    let text = "café(“œ”, 5).\n// €\n";
    for end in ["\n", "\r\n", "\r", "\u{2028}"] {
        for mark in ["", "\u{feff}"] {
            let saved = format!("{mark}{}", text.replace('\n', end));
            assert_eq!(decode(saved.as_bytes()), text);
            assert_eq!(decode(&saved.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), text);
            assert_eq!(decode(&saved.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>()), text);
        }
    }
    assert_eq!(decode(b"caf\xe9(\x93\x9c\x94, 5).\r\n// \x80\r\n"), text);
    assert_eq!(decode(b"\xff\xfe\0\0a\0\0\0"), "a");
}

#[test]
fn windows_1252_is_told_from_damaged_utf8() {
    // The last two bytes happen to be valid UTF-8.
    assert_eq!(decode(b"\x93CAF\xc9\x94"), "“CAFÉ”");
    assert_eq!(decode(&["été ".as_bytes(), b"\xe9"].concat()), "été é");
}

#[test]
fn another_code_page_is_not_misread_in_silence() {
    let place =
        |text: &str| check_encoding(Input { file: 0, text }).map(|warning| warning.span.unwrap().start);
    // Moscow in Windows-1251, and Seoul in code page 949.
    assert_eq!(place(&decode(b"a,\xcc\xee\xf1\xea\xe2\xe0")), Some(2));
    assert_eq!(place(&decode(b"ab,\xbc\xad\xbf\xef")), Some(3));
    assert_eq!(place("Москва, 서울, jäääär, þýðing, créée, ········"), None);
}

#[test]
fn a_name_or_else_the_text_tells_the_kind() {
    let cases = [
        ("QUEENS.NPS", "", Some(Kind::Source(Language::NpSpec))),
        ("a.psp.txt", "", Some(Kind::Source(Language::PsPlus))),
        ("Roads.TSV", "", Some(Kind::Table)),
        ("a.txt", "p(X) :- q(X).", Some(Kind::Source(Language::ChoiceDatalog))),
        ("a.txt", "SPECIFICATION Subset(d, p).", Some(Kind::Source(Language::NpSpec))),
        ("a.txt", "c a -> b.\np cnf 1 1\n1 0", Some(Kind::Cnf)),
        ("a", "p edge 2 1\ne 1 2", Some(Kind::Graph)),
        ("a", "DIMENSION : 2\nEDGE_DATA_SECTION\n1 2\n-1", Some(Kind::Hamiltonian)),
        ("ft", "# two jobs\n2 2\n0 1 1 1\n1 1 0 1", Some(Kind::JobShop)),
        ("a.txt", "from\tto\n1\t2", Some(Kind::Table)),
        ("a.txt", "edge(1,2).\nedge(2,3).", None),
        ("a.txt", "", None),
    ];
    for (name, text, kind) in cases {
        assert_eq!(kind_of(name, text), kind, "{name}: {text}");
    }
}

#[test]
fn any_file_name_gives_a_relation_name() {
    let names = ["data/Road Map (2).CSV", "2024.csv", "Städte.tsv", "-.csv"].map(relation_name);
    assert_eq!(names, ["road_map_2", "table_2024", "städte", "table"]);
}
