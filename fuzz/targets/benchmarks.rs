//! Decoding, sniffing, and the `.col`, `.hcp`, `.jsp` and `.cnf` readers.
#![no_main]

use groundwork_fuzz::{LIMITS, check};
use groundwork_import::{Input, decode, kind_of, read_cnf, read_graph, read_hamiltonian, read_job_shop};
use groundwork_program::Data;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = &decode(bytes);
    let input = Input { file: 0, text };
    kind_of("", text);
    for reader in [read_graph, read_hamiltonian, read_job_shop] {
        let mut data = Data::default();
        let is_refused = check(&reader(input, &mut data, &LIMITS), text);
        assert_eq!(is_refused, data.relations.is_empty());
    }
    match read_cnf(input, &LIMITS) {
        Ok(cnf) => {
            assert!(cnf.literals.iter().all(|literal| literal.unsigned_abs() <= cnf.variables));
            assert_eq!(cnf.literals.iter().filter(|&&literal| literal == 0).count(), cnf.clause_starts.len());
        }
        Err(error) => assert!(check(&[error], text)),
    }
});
