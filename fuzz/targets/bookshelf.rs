#![no_main]

use placemat::model::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> libfuzzer_sys::Corpus {
    placemat_fuzz::netlist(bytes, &[Format::Floorplan])
});
