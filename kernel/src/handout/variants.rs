//! `--variants`: one notebook as several sheets with different exercises, and their keys.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use derivation::{Outcome, say};
use export::{Document, Part, Solutions};

use super::Edition;
use super::arguments::Arguments;
use crate::documents::stem;

/// So many draws in a row may repeat an earlier sheet.
const MAX_REPEATS: usize = 20;

impl Arguments {
    /// `draw` runs the notebook with the exercises of a numbered draw.
    pub(super) fn editions_of_variants(
        &self,
        count: usize,
        output: &Path,
        draw: impl Fn(u32) -> Result<Edition>,
    ) -> Result<Vec<Edition>> {
        let (mut editions, mut seen, mut repeats) = (Vec::new(), HashSet::new(), 0);
        for number in 0.. {
            let drawn = draw(number)?;
            let problems = problems(&drawn.document);
            ensure!(
                !problems.is_empty(),
                "--variants needs a cell with %exercise, and there is none"
            );
            repeats = if seen.insert(problems) { 0 } else { repeats + 1 };
            if repeats == MAX_REPEATS {
                bail!(
                    "only {} different sheets were found; ask for fewer variants, or set more exercises",
                    seen.len()
                );
            }
            if repeats == 0 {
                editions.extend(self.sheet_and_key(drawn, seen.len(), count, output));
            }
            if seen.len() == count {
                break;
            }
        }
        Ok(editions)
    }

    fn sheet_and_key(
        &self,
        drawn: Edition,
        number: usize,
        count: usize,
        output: &Path,
    ) -> Vec<Edition> {
        let width = count.to_string().len();
        let sheet = (Solutions::None, "", say!("export.variant", number));
        let key = Some((self.solutions(), "-key", say!("export.key", number)));
        let both = [sheet].into_iter().chain(key.filter(|key| key.0 != Solutions::None));
        both.map(|(solutions, ending, mark)| {
            let mut edition = drawn.clone();
            edition.path = beside(output, &format!("-{number:0width$}{ending}"));
            edition.document.mark = Some(render::sentence(&mark, edition.document.language));
            edition.document.place_solutions(solutions);
            edition
        })
        .collect()
    }
}

fn beside(output: &Path, ending: &str) -> PathBuf {
    let extension = output.extension().map(|own| format!(".{}", own.display())).unwrap_or_default();
    output.with_file_name(format!("{}{ending}{extension}", stem(output)))
}

/// In an order of their own, since a sheet that only shuffles another is not new.
fn problems(document: &Document) -> Vec<String> {
    let mut all = Vec::new();
    for (_, part) in &document.parts {
        if let Part::Derivation(own) = part
            && let Outcome::Exercises(set) = &own.outcome
        {
            all.extend(set.iter().map(|own| format!("{:?}{}", own.posed, own.options)));
        }
    }
    all.sort();
    all
}
