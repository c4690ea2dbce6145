//! The catalogue against the code that uses it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use derivation::Language::{Czech, English};

use crate::{failure, run};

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
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let all = sources(&crates) + &sources(&crates.join("../kernel"));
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
    let (code, catalogue) = (code(), render::wording(English).collect::<BTreeMap<_, _>>());
    assert_eq!(catalogue.len(), render::wording(English).count(), "a key is repeated");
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
    let unused: Vec<_> = render::wording(English)
        .map(|entry| entry.0)
        .filter(|key| !code.contains(&format!("\"{key}\"")))
        .collect();
    assert!(unused.is_empty(), "{unused:?}");
}

#[test]
fn every_entry_has_its_czech_with_the_same_gaps() {
    let [english, czech] = [English, Czech].map(|language| {
        let entries = render::wording(language).map(|(key, text)| (key, gaps(text)));
        entries.collect::<BTreeSet<_>>()
    });
    let differing: Vec<_> = english.symmetric_difference(&czech).collect();
    assert!(differing.is_empty(), "{differing:?}");
    let english: BTreeMap<_, _> = render::wording(English).collect();
    let is_a_sentence = |text: &str| {
        text.split(' ').filter(|word| word.chars().all(char::is_alphabetic)).count() > 1
    };
    let copied: Vec<_> = render::wording(Czech)
        .filter(|(key, text)| english[key] == *text && is_a_sentence(text))
        .collect();
    assert!(copied.is_empty(), "{copied:?}");
}

#[test]
fn the_language_changes_the_text_and_not_the_mathematics() {
    fn fields<'a>(steps: &'a serde_json::Value, name: &'a str) -> Vec<&'a serde_json::Value> {
        let steps = steps.as_array().into_iter().flatten();
        steps.flat_map(|step| [vec![&step[name]], fields(&step["steps"], name)].concat()).collect()
    }
    for cell in crate::examples() {
        let mut session = resolvent_language::Session::default();
        crate::run_in(&mut session, "%set lang cs").unwrap();
        let (english, czech) = (run(&cell), crate::run_in(&mut session, &cell).unwrap());
        assert_eq!(english["result"], czech["result"], "{cell}");
        assert_eq!(fields(&english["steps"], "math"), fields(&czech["steps"], "math"), "{cell}");
        assert_ne!(fields(&english["steps"], "text"), fields(&czech["steps"], "text"), "{cell}");
    }
}

#[test]
fn czech_has_its_own_habits_and_plurals() {
    let typeset = |cell: &str| {
        let mut text = String::new();
        let show = |output: resolvent_language::Output| {
            text = render::markdown::document(&output.derivation);
            Ok(())
        };
        assert!(
            resolvent_language::Session::default().run(cell, &Default::default(), show).is_ok()
        );
        text
    };
    let text = typeset("%bisect tan x = cot x + 0.5 --on 0.5..1.5 --steps 2 --lang cs");
    assert!(
        [r"\mathrm{tg}", r"\mathrm{cotg}", "1{,}5"].iter().all(|habit| text.contains(habit)),
        "{text}"
    );
    assert!(typeset("%sturm x^2 - 2 --on (0.5, 2] --lang cs").contains(r"(0{,}5;\, 2\rangle"));
    for (polynomial, count) in [
        ("x", "1 reálný kořen."),
        ("x^3 - x", "3 různé reálné kořeny."),
        ("x^5 - 5x^3 + 4x", "5 různých reálných kořenů."),
    ] {
        assert!(typeset(&format!("%sturm {polynomial} --lang cs")).contains(count));
    }
}

#[test]
fn errors_are_in_the_language_of_their_statement() {
    for cell in ["%cubic x^3 = 1/0 --lang cs", "%set lang cs\n1/0"] {
        assert_eq!(failure(cell).2, "\"Zde se dělí nulou.\"");
    }
    assert_eq!(failure("%cubic x^3 = 1 --lang cs\n1/0").2, "\"This divides by zero.\"");
}
