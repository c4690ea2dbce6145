#![no_main]

libfuzzer_sys::fuzz_target!(|cell: &str| resolvent_fuzz::run(cell));
