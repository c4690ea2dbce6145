//! The catalogue against the code that uses it.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use derivation::Language::{Czech, English};

use crate::{failure, run};

fn sources(folder: &Path) -> String {
    let read = |entry: fs::DirEntry| match entry.path() {
        path if path.is_dir()
            && !["tests", "target", "node_modules"].iter().any(|own| path.ends_with(own)) =>
        {
            sources(&path)
        }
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

#[test]
fn every_entry_is_used() {
    let code = code();
    let unused: Vec<_> = render::catalogue(English)
        .map(|entry| entry.0)
        .filter(|key| !code.contains(&format!("\"{key}\"")))
        .collect();
    assert!(unused.is_empty(), "{unused:?}");
}

#[test]
fn every_entry_stands_once_and_is_translated() {
    let [english, czech] =
        [English, Czech].map(|own| render::catalogue(own).collect::<BTreeMap<_, _>>());
    assert!(english.keys().eq(czech.keys()));
    assert_eq!([English, Czech].map(|own| render::catalogue(own).count()), [english.len(); 2]);
    let is_a_sentence = |text: &str| {
        text.split(' ').filter(|word| word.chars().all(char::is_alphabetic)).count() > 1
    };
    let copied: Vec<_> = render::catalogue(Czech)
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

#[test]
fn a_lone_point_of_a_domain_is_no_interval() {
    let text = crate::run("sqrt(x^2 - 1) + sqrt(x^2 - 3x + 2) = 0")["steps"][1]["text"].to_string();
    assert!(text.contains("x ∈ (-inf, -1] ∪ {1} ∪ [2, inf)"), "{text}");
}

#[test]
fn a_count_of_no_roots_is_said_in_words() {
    for (cell, sentence) in [
        ("%sturm x^2 + 1", "There is no real root."),
        ("%roots x^4 + x + 1 --real", "There is no real root."),
        ("%solve x^6 + x + 1 = 0 --real", "none is real."),
        ("%sturm x^2 - 2 --on [2, 3]", "There is no root in"),
        ("%roots x^2 - 2 --on [2, 3] --lang cs", "nemá polynom žádný kořen"),
    ] {
        assert!(run(cell).to_string().contains(sentence), "{cell}");
    }
}
