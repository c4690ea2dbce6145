//! The folder in which cells are compiled. It lasts, so that our crates are compiled only once.

use std::fs::{self, File, TryLockError};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use include_dir::{Dir, include_dir};

static CRATES: [(&str, Dir); 10] = [
    ("algebra", include_dir!("$CARGO_MANIFEST_DIR/../algebra")),
    ("api", include_dir!("$CARGO_MANIFEST_DIR/../api")),
    ("derivation", include_dir!("$CARGO_MANIFEST_DIR/../derivation")),
    ("language", include_dir!("$CARGO_MANIFEST_DIR/../language")),
    ("methods", include_dir!("$CARGO_MANIFEST_DIR/../methods")),
    ("render", include_dir!("$CARGO_MANIFEST_DIR/../render")),
    ("rewrite", include_dir!("$CARGO_MANIFEST_DIR/../rewrite")),
    ("solver", include_dir!("$CARGO_MANIFEST_DIR/../solver")),
    ("teaching", include_dir!("$CARGO_MANIFEST_DIR/../teaching")),
    ("wording", include_dir!("$CARGO_MANIFEST_DIR/../wording")),
];
const MANIFEST: &str = include_str!("../../../Cargo.toml");
const LOCK_FILE: &str = include_str!("../../../Cargo.lock");

pub(crate) struct Workshop {
    folder: PathBuf,
    /// Held while the kernel lives. Another kernel takes the next folder.
    _lock: File,
}

impl Workshop {
    pub(crate) fn open() -> Result<Self> {
        let chosen = std::env::var_os("RESOLVENT_CACHE_DIR").filter(|path| !path.is_empty());
        let cache =
            chosen.map(PathBuf::from).or_else(|| Some(dirs::cache_dir()?.join("resolvent")));
        let cache = std::path::absolute(cache.context("set RESOLVENT_CACHE_DIR to a folder")?)?;
        ensure!(
            cache.to_str().is_some_and(|path| !path.contains(char::is_whitespace)),
            "evcxr cannot work in {}; set RESOLVENT_CACHE_DIR to a path without spaces",
            cache.display()
        );
        let open = || {
            let workshop = Self::first_free(&cache)?;
            workshop.unpack()?;
            Ok::<_, std::io::Error>(workshop)
        };
        open().with_context(|| format!("cannot write in {}", cache.display()))
    }

    fn first_free(cache: &Path) -> std::io::Result<Self> {
        fs::create_dir_all(cache)?;
        let mut number = 0;
        loop {
            let folder = cache.join(format!("rust-{number}"));
            let lock = File::create(folder.with_extension("lock"))?;
            match lock.try_lock() {
                Ok(()) => return Ok(Self { folder, _lock: lock }),
                Err(TryLockError::WouldBlock) => number += 1,
                Err(TryLockError::Error(error)) => return Err(error),
            }
        }
    }

    fn unpack(&self) -> std::io::Result<()> {
        let mut hasher = DefaultHasher::new();
        MANIFEST.hash(&mut hasher);
        CRATES.iter().for_each(|(_, sources)| hash(sources, &mut hasher));
        let (sources, stamp) = (self.folder.join("sources"), hasher.finish().to_string());
        if fs::read_to_string(sources.join("stamp")).is_ok_and(|found| found == stamp) {
            return Ok(());
        }
        drop(fs::remove_dir_all(&sources));
        fs::create_dir_all(self.build_folder())?;
        for (name, files) in &CRATES {
            let folder = sources.join("crates").join(name);
            fs::create_dir_all(&folder)?;
            files.extract(folder)?;
        }
        fs::write(sources.join("Cargo.toml"), MANIFEST)?;
        fs::write(sources.join("stamp"), stamp)
    }

    pub(crate) fn build_folder(&self) -> PathBuf {
        self.folder.join("build")
    }

    /// Its empty `evcxr.toml` hides the user's.
    pub(crate) fn settings_folder(&self) -> std::io::Result<&Path> {
        fs::write(self.folder.join("evcxr.toml"), "")?;
        Ok(&self.folder)
    }

    pub(crate) fn api_folder(&self) -> PathBuf {
        self.folder.join("sources/crates/api")
    }

    pub(crate) fn session_file(&self) -> PathBuf {
        self.folder.join("session.txt")
    }

    /// Removes the library that each cell of an earlier kernel has left.
    pub(crate) fn sweep(&self) {
        let entries = |folder: PathBuf| fs::read_dir(folder).into_iter().flatten().flatten();
        entries(self.build_folder().join("target"))
            .flat_map(|platform| entries(platform.path().join("debug/deps")))
            .filter(|file| {
                file.file_name().to_string_lossy().trim_start_matches("lib").starts_with("code_")
            })
            .for_each(|file| drop(fs::remove_file(file.path())));
    }

    /// Has cargo take the versions that resolvent was tested with.
    pub(crate) fn pin_versions(&self) -> std::io::Result<()> {
        fs::write(self.build_folder().join("Cargo.lock"), LOCK_FILE)
    }
}

fn hash(folder: &Dir, hasher: &mut DefaultHasher) {
    folder.files().for_each(|file| (file.path(), file.contents()).hash(hasher));
    folder.dirs().for_each(|inner| hash(inner, hasher));
}
