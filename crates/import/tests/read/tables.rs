//! CSV and TSV.

use groundwork_import::{preview_table, read_table};

fn table(text: &str, header: Option<bool>) -> String {
    crate::read(text, |input, data, limits| read_table(input, "t", header, data, limits))
}

const ROWS: &str = "t: 'a',1 'é b',-2";

#[test]
fn dialects_give_the_same_tuples() {
    let texts = [
        "a,1\né b,-2",
        "name,cost\r\na,1\r\né b,-2\r\n",
        "name;cost\ra;1\re\u{301}\u{a0}b;−2",
        "name\tcost\n\na\t+1\n\t\né b\t-2\n",
        "\u{feff} \"name\" , \"cost\"\n \"a\" , \"1\" \n“é b”,  -2",
        "```csv\na\0,１\né b,-2\n```",
        "sep=;\na;1\né b;-2",
        "a|1\né b|-2",
        "a,\t1\né b,\t-2",
        ",,,\n,name,cost,\n,a,1,\n,é b,-2,\n,,,",
    ];
    for text in texts {
        assert_eq!(table(text, None), ROWS, "{text:?}");
    }
    assert_eq!(table("\"a,\"\"b\"\"\nc\",1\n\"Big\" Joe,2", None), "t: 'a,\"b\"\nc',1 '\"Big\" Joe',2");
    assert_eq!(table("1,2024-01-05,1.2.3", None), "t: 1,'2024-01-05','1.2.3'");
}

#[test]
fn a_title_is_left_out_and_named() {
    for title in ["Costs", "Costs,", "Costs in May, by name", "Costs, May, 2024"] {
        let expected = format!(
            "{ROWS}; Warning 1:1 row 1 (`{}`) is taken as a title, and left out",
            title.trim_end_matches(',')
        );
        assert_eq!(table(&format!("{title}\n\nname,cost\na,1\né b,-2"), None), expected);
    }
}

#[test]
fn a_doubtful_header_is_named_and_can_be_overruled() {
    let (named, plain) = ("from,to\nann,bob", "ann,bob\nbob,eve");
    assert_eq!(
        table(named, None),
        "t: 'ann','bob'; Warning 1:1 row 1 (`from,to`) is taken as a header, and left out"
    );
    assert_eq!(table(named, Some(false)), "t: 'from','to' 'ann','bob'");
    assert_eq!(
        table(plain, None),
        "t: 'ann','bob' 'bob','eve'; Warning 1:1 row 1 (`ann,bob`) is taken as data, not as a header"
    );
    assert_eq!(table(plain, Some(true)), "t: 'bob','eve'");
    assert!(table("city,2023\nOslo,5", None).ends_with("is taken as data, not as a header"));
}

#[test]
fn nothing_is_changed_silently() {
    let cases = [
        ("a,1\n\nb,2.5", "Error 3:3 row 3, column 2: `2.5` is not an integer"),
        ("a;1,5\nb;2", "Error 1:3 row 1, column 2: `1,5` is not an integer"),
        ("a,1\nb,\"1,000\"", "Error 2:3 row 2, column 2: `\"1,000\"` is not an integer"),
        (
            "a,$5\nb,(7)",
            "Error 1:3 row 1, column 2: `$5` is not an integer; Error 2:3 row 2, column 2: `(7)` is not an integer",
        ),
        ("", "t: ; Warning 1:1 this table has no rows of data"),
        ("a,1\nb,1E+05", "Error 2:3 row 2, column 2: `1E+05` is not an integer"),
        (
            "1,99999999999999999999",
            "Error 1:3 row 1, column 2: `99999999999999999999` does not fit in 64 bits",
        ),
        ("1,1,1\n2,,2", "Error 2:3 row 2, column 2 is empty"),
        (
            "a,\nb,2\nc,3",
            "Error 1:2 row 1, column 2 is empty; Warning 1:1 row 1 (`a`) is taken as data, not as a header",
        ),
        ("1,1\n2,2\n3", "Error 3:2 row 3, column 2 is empty"),
        ("1,1\n2,2\n3,3,3", "Error 3:5 row 3, column 3: `3` lies outside the columns of the other rows"),
        ("1,1\n2,\"x\n3,3", "Error 2:3 row 2, column 2: `\"` opens a quote that is never closed"),
        (
            "1\n2\nn/a",
            "t: 1 2 'n/a'; Warning 3:1 row 3, column 1: `n/a` is read as a symbol, in a column of numbers",
        ),
        ("007", "t: 7; Warning 1:1 row 1, column 1: `007` is read as a number, without its leading zeros"),
    ];
    for (text, expected) in cases {
        assert_eq!(table(text, None), expected, "{text:?}");
    }
}

#[test]
fn a_preview_shows_the_reading() {
    let preview = preview_table("My roads\nfrom;km\na;1\nb;\nc;3", None, 2);
    assert_eq!((preview.delimiter, preview.guessed, preview.row_count), (';', false, 3));
    assert_eq!(preview.title, ["My roads"]);
    assert_eq!(preview.header.unwrap(), ["from", "km"]);
    assert_eq!(preview.rows, [["a", "1"], ["b", ""]]);
}
