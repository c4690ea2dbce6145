#![no_main]

libfuzzer_sys::fuzz_target!(|source: &str| resolvent_fuzz::convert(source));
