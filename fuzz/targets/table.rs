//! The CSV and TSV reader, which must read what its preview shows.
#![no_main]

use groundwork_fuzz::{LIMITS, check};
use groundwork_import::{Input, preview_table, read_table, relation_name};
use groundwork_program::Data;

libfuzzer_sys::fuzz_target!(|text: &str| {
    assert!(groundwork_syntax::is_plain_symbol(&relation_name(text)));
    for header in [None, Some(true), Some(false)] {
        let mut data = Data::default();
        if !check(&read_table(Input { file: 0, text }, "t", header, &mut data, &LIMITS), text) {
            let (preview, tuples) = (preview_table(text, header, 3), &data.relations[0].tuples);
            assert_eq!(tuples.len(), preview.row_count);
            assert!(preview.rows.iter().all(|row| row.len() == tuples.arity()));
        }
    }
});
