//! Reading and writing users' files.

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};

const MAX_MEGABYTES: u64 = 200;

/// Text in UTF-8 or UTF-16, with or without a byte-order mark.
pub(crate) fn read_text(source: impl Read) -> Result<String> {
    let (mut bytes, limit) = (Vec::new(), MAX_MEGABYTES * 1_000_000);
    source.take(limit + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= limit, "it is larger than the limit of {MAX_MEGABYTES} MB");
    let unit: Option<fn([u8; 2]) -> u16> = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => Some(u16::from_be_bytes),
        _ => None,
    };
    let text = match unit {
        Some(unit) => {
            let (pairs, odd) = bytes.as_chunks();
            let text =
                String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()).ok();
            text.filter(|_| odd.is_empty())
                .context("it begins as UTF-16 text, but is damaged or cut short")?
        }
        None => String::from_utf8(bytes).map_err(|error| {
            anyhow!(
                "byte {} is not valid UTF-8; save the text in that encoding",
                error.utf8_error().valid_up_to() + 1
            )
        })?,
    };
    ensure!(!text.contains('\0'), "it holds zero bytes, so it is not text in UTF-8 or UTF-16");
    Ok(text.trim_start_matches('\u{feff}').into())
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Which existing files may be replaced.
#[derive(Clone)]
pub(crate) enum Licence {
    /// The user has named the file, or allowed all.
    Any,
    /// Those in this folder or below it, and not behind a link.
    Within(PathBuf),
}

impl Licence {
    pub(crate) fn unless_allowed(is_allowed: bool, folder: &Path) -> Self {
        if is_allowed { Self::Any } else { Self::Within(folder.into()) }
    }

    pub(crate) fn check(&self, path: &Path) -> Result<()> {
        let (Self::Within(folder), Ok(_)) = (self, path.symlink_metadata()) else { return Ok(()) };
        let folder = folder.canonicalize()?;
        let is_inside =
            |path: &Path| folder_of(path).canonicalize().is_ok_and(|own| own.starts_with(&folder));
        let (name, flag) = (path.display(), "--allow-overwrite replaces it");
        let is_linked = path.ancestors().any(|own| own.is_symlink() && is_inside(own));
        ensure!(!is_linked, "{name} leads through a symbolic link; {flag}");
        ensure!(is_inside(path), "{name} exists outside the notebook's folder; {flag}");
        Ok(())
    }
}

/// Replaces a file all at once, so that a failure leaves the old one whole.
pub(crate) fn write_atomically(path: &Path, contents: &[u8]) -> Result<()> {
    // Through a link, the file that it points to is replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let write = || -> Result<()> {
        let existing = fs::metadata(&target).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return Ok(fs::write(&target, contents)?);
        }
        let permissions = existing.map(|existing| existing.permissions());
        ensure!(!permissions.as_ref().is_some_and(fs::Permissions::readonly), "it is read-only");
        let folder = folder_of(&target);
        let mut file = tempfile::Builder::new()
            .prefix(".resolvent-")
            .make_in(folder, |path| fs::File::create_new(path))?;
        permissions.map(|permissions| file.as_file().set_permissions(permissions)).transpose()?;
        file.write_all(contents)?;
        file.as_file().sync_all()?;
        file.persist(&target)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// Standard output may be the file that was written, or closed.
pub(crate) fn announce(path: &Path) {
    if path.is_file() && !path.starts_with("/dev") {
        drop(writeln!(std::io::stdout(), "Wrote {}", path.display()));
    }
}
