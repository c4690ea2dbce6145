#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    resolvent_fuzz::read(text);
    language::is_complete(text);
    let session = language::Session::default();
    for cursor in [text.floor_char_boundary(text.len() / 2), text.len()] {
        assert!(text.get(session.complete(text, cursor).replaced).is_some());
        session.inspect(text, cursor);
    }
});
