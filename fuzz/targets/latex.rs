#![no_main]

libfuzzer_sys::fuzz_target!(|formula: &str| {
    resolvent_fuzz::read(formula);
    resolvent_fuzz::convert(&format!("$${formula}$$"));
});
