//! Reading the files. An entry is a line `key = text`, and `{name}` or `{name|one|many}` in the
//! text is a gap.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};

const LANGUAGES: [&str; 2] = ["en", "cs"];

/// For each language, the gaps under each key.
pub(crate) struct Catalogue([HashMap<String, BTreeSet<String>>; 2]);

/// Sought from the crate that is being compiled, since cargo keeps this one when a checkout moves.
fn folder_of(language: &str) -> PathBuf {
    let caller = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let mut folders = caller.ancestors().map(|root| root.join("crates/wording").join(language));
    let where_built = || Path::new(env!("CARGO_MANIFEST_DIR")).join(language);
    folders.find(|own| own.is_dir()).unwrap_or_else(where_built)
}

pub(crate) fn files_of(language: &str) -> Vec<PathBuf> {
    let folder = fs::read_dir(folder_of(language));
    let paths = folder.into_iter().flatten().flatten().map(|entry| entry.path());
    let texts = paths.filter(|path| path.extension().is_some_and(|own| own == "txt"));
    texts.collect::<BTreeSet<_>>().into_iter().collect()
}

impl Catalogue {
    pub(crate) fn read() -> Self {
        let text = |language| {
            files_of(language).iter().flat_map(fs::read_to_string).collect::<Vec<_>>().join("\n")
        };
        Self::of(LANGUAGES.map(text))
    }

    fn of(texts: [String; 2]) -> Self {
        let entry = |(key, text): (&str, &str)| {
            let gaps = text.split('{').skip(1).filter_map(|gap| gap.split(['|', '}']).next());
            (key.to_owned(), gaps.map(String::from).collect())
        };
        Self(
            texts.map(|text| {
                text.lines().filter_map(|own| own.split_once(" = ")).map(entry).collect()
            }),
        )
    }

    pub(crate) fn check(&self, key: &str, names: Option<&BTreeSet<String>>) -> Result<(), String> {
        LANGUAGES.iter().zip(&self.0).try_for_each(|(language, entries)| match entries.get(key) {
            None => Err(format!("crates/wording/{language} has no entry `{key}`")),
            Some(gaps) if names.is_some_and(|own| own != gaps) => {
                Err(format!("`{key}` in crates/wording/{language} takes the arguments {gaps:?}"))
            }
            Some(_) => Ok(()),
        })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_key_needs_both_languages_and_just_their_gaps() {
        let english = "a = {n} {n|root|roots} of {f}\nb = only here\nc = {x}";
        let catalogue = super::Catalogue::of([english, "a = {f}: {n}\nc = {y}"].map(String::from));
        let check = |key, names: &str| {
            catalogue
                .check(key, Some(&names.split_whitespace().map(String::from).collect()))
                .is_ok()
        };
        assert!(check("a", "f n") && catalogue.check("c", None).is_ok());
        assert!(!check("a", "f") && !check("a", "f n m") && !check("b", "") && !check("c", "x"));
        assert!(catalogue.check("d", None).is_err());
    }
}
