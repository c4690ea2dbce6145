//! The catalogue against the code that uses it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

fn sources(folder: &Path) -> String {
    let read = |entry: fs::DirEntry| match entry.path() {
        path if path.is_dir() && !path.ends_with("tests") => sources(&path),
        path if path.extension().is_some_and(|kind| kind == "rs") => {
            fs::read_to_string(path).unwrap_or_default()
        }
        _ => String::new(),
    };
    fs::read_dir(folder).into_iter().flatten().flatten().map(read).collect()
}

fn code() -> String {
    let all = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    all.lines().filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// The key and the argument names of the `say!` whose arguments open this text.
fn call(text: &str) -> (&str, BTreeSet<&str>) {
    let (mut depth, mut in_string, mut start, mut parts) = (0, false, 0, Vec::new());
    for (position, c) in text.char_indices() {
        match c {
            '"' => in_string = !in_string,
            _ if in_string => {}
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' if depth > 0 => depth -= 1,
            ',' | ')' if depth == 0 => {
                parts.extend(
                    text[start..position]
                        .split('=')
                        .next()
                        .map(str::trim)
                        .filter(|name| !name.is_empty()),
                );
                start = position + 1;
                if c == ')' {
                    break;
                }
            }
            _ => {}
        }
    }
    (parts[0].trim_matches('"'), parts[1..].iter().copied().collect())
}

fn gaps(text: &str) -> BTreeSet<&str> {
    text.split('{').skip(1).filter_map(|gap| gap.split(['|', '}']).next()).collect()
}

#[test]
fn every_phrase_has_its_words_and_fills_their_gaps() {
    let (code, catalogue) = (code(), render::wording().collect::<BTreeMap<_, _>>());
    assert_eq!(catalogue.len(), render::wording().count(), "a key is repeated");
    let calls = code
        .match_indices("say!(")
        .map(|(start, opening)| &code[start + opening.len()..])
        .filter(|rest| rest.trim_start().starts_with('"'))
        .map(call);
    let wrong: Vec<_> = calls
        .filter(|(key, names)| catalogue.get(key).map(|text| gaps(text)).as_ref() != Some(names))
        .collect();
    assert!(wrong.is_empty(), "{wrong:?}");
}

#[test]
fn every_entry_is_used() {
    let code = code();
    let unused: Vec<_> = render::wording()
        .map(|entry| entry.0)
        .filter(|key| !code.contains(&format!("\"{key}\"")))
        .collect();
    assert!(unused.is_empty(), "{unused:?}");
}
