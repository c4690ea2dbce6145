//! Writing a document and the files that go with it.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use derivation::{Derivation, Detail, Language};
use export::{Exported, Format, Part};

use crate::files::{self, Licence};

pub(crate) fn format_of(path: &Path) -> Option<Format> {
    let extension = path.extension()?;
    Format::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
}

pub(crate) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

pub(crate) fn adjusted(
    derivation: Derivation,
    detail: Option<Detail>,
    language: Option<Language>,
) -> Part {
    let own = if derivation.shows_fine_steps { Detail::Fine } else { Detail::Full };
    let mut derivation = derivation.reduced_to(detail.unwrap_or(own));
    derivation.language = language.unwrap_or(derivation.language);
    Part::Derivation(Box::new(derivation))
}

/// The figures go first, so that the document never names one that is not there. The licences are
/// for those and for the document. Gives the files, in that order.
pub(crate) fn write(
    exported: &Exported,
    path: &Path,
    licences: [&Licence; 2],
) -> Result<Vec<PathBuf>> {
    let folder = files::folder_of(path);
    ensure!(folder.is_dir(), "there is no folder {}", folder.display());
    let mut written: Vec<_> =
        exported.files.iter().map(|own| path.with_file_name(&own.0)).collect();
    written.iter().try_for_each(|file| licences[0].check(file))?;
    licences[1].check(path)?;
    for (file, (_, contents)) in written.iter().zip(&exported.files) {
        fs::create_dir_all(files::folder_of(file))
            .with_context(|| format!("cannot write {}", file.display()))?;
        files::write_atomically(file, contents)?;
    }
    files::write_atomically(path, &exported.document)?;
    written.push(path.into());
    Ok(written)
}
