//! The link decoder. No mutation gets past a checksum, so the input is also sealed into a sound envelope,
//! once as deflated data and once as the text inside it.
#![no_main]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use groundwork_link::{decode, encode};
use miniz_oxide::deflate::compress_to_vec;

fn seal(deflated: &[u8]) -> String {
    let data = URL_SAFE_NO_PAD.encode(deflated);
    format!("v1={data}.{:08x}", adler2::adler32_slice(data.as_bytes()))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for link in [String::from_utf8_lossy(bytes).into_owned(), seal(bytes), seal(&compress_to_vec(bytes, 0))] {
        let Ok(mut shared) = decode(&link) else { continue };
        // Seconds are floating-point, and only hold the milliseconds of a sane limit exactly.
        shared.job.settings.time_limit.take_if(|seconds| *seconds > 1e9);
        assert_eq!(decode(&encode(&shared)), Ok(shared));
    }
});
