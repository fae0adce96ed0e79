#![no_main]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use placemat::report::Design;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    // With a true checksum put on, the bytes get past it and reach the inflater.
    let sealed = format!("v1.{}.{:08x}", URL_SAFE_NO_PAD.encode(bytes), crc32fast::hash(bytes));
    let opened =
        [Design::from_link(&text), Design::from_link(&sealed), Design::from_project(&text)];
    for design in opened.into_iter().flatten() {
        assert_eq!(Design::from_link(&design.to_fragment()), Ok(design));
    }
});
