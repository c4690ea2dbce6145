//! Registering the kernel. This needs no Jupyter.

use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, Result};
use include_dir::{Dir, include_dir};
use messages::NAME;
use serde_json::{Value, json};

use crate::files;

const DISPLAY_NAME: &str = "Resolvent";
/// The wheel installs this folder as it is.
static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/wheel/data/share/jupyter/kernels/resolvent");
const SPEC: &str = "kernel.json";

/// Where the kernel is registered; by default, for the current user.
#[derive(Default, clap::Args)]
pub(crate) struct Destination {
    /// In the active Python environment
    #[arg(long, conflicts_with = "prefix")]
    sys_prefix: bool,
    /// Under PREFIX/share/jupyter
    #[arg(long)]
    prefix: Option<PathBuf>,
}

/// How a notebook's metadata names this kernel.
pub(crate) fn reference() -> Value {
    json!({"display_name": DISPLAY_NAME, "language": NAME, "name": NAME})
}

pub(crate) fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

impl Destination {
    fn folder(&self) -> Result<PathBuf> {
        let prefix = if self.sys_prefix { Some(python_prefix()?) } else { self.prefix.clone() };
        let data = prefix.map(|prefix| prefix.join("share").join("jupyter")).or_else(user_data);
        Ok(data
            .context("cannot find the home folder; set JUPYTER_DATA_DIR")?
            .join("kernels")
            .join(NAME))
    }

    pub(crate) fn install(&self) -> Result<PathBuf> {
        let folder = self.folder()?;
        let program = env::current_exe().context("cannot find this program's own path")?;
        let program = program.to_str().context("this program's path is not valid Unicode")?;
        fs::create_dir_all(&folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
        for file in FILES.files() {
            let mut contents = file.contents().to_vec();
            if file.path() == SPEC {
                let mut spec: Value = serde_json::from_slice(&contents)?;
                spec["argv"][0] = program.into();
                contents = format!("{spec:#}\n").into();
            }
            files::write_atomically(&folder.join(file.path()), &contents)?;
        }
        Ok(folder)
    }

    /// Gives the folder that was removed, if there was one.
    pub(crate) fn uninstall(&self) -> Result<Option<PathBuf>> {
        let Some(folder) = Some(self.folder()?).filter(|folder| folder.exists()) else {
            return Ok(None);
        };
        fs::remove_dir_all(&folder)
            .with_context(|| format!("cannot remove {}", folder.display()))?;
        Ok(Some(folder))
    }
}

fn user_data() -> Option<PathBuf> {
    let switch = env::var("JUPYTER_PLATFORM_DIRS").ok();
    let (base, folder) = data_folder(env::consts::OS, switch.as_deref());
    variable("JUPYTER_DATA_DIR").or_else(|| {
        let base = match base {
            Base::Home => dirs::home_dir(),
            Base::Data => dirs::data_dir(),
            Base::LocalData => dirs::data_local_dir(),
        };
        Some(base?.join(folder))
    })
}

#[derive(Debug, PartialEq)]
enum Base {
    Home,
    Data,
    LocalData,
}

/// As `jupyter_core.paths` has it, by the system and the value of `JUPYTER_PLATFORM_DIRS`.
fn data_folder(system: &str, switch: Option<&str>) -> (Base, &'static str) {
    let is_off =
        |own: &str| ["no", "n", "false", "off", "0", "0.0"].contains(&&*own.to_lowercase());
    match (system, switch.is_none_or(is_off)) {
        ("macos", true) => (Base::Home, "Library/Jupyter"),
        ("macos" | "windows", false) => (Base::LocalData, "Jupyter"),
        _ => (Base::Data, "jupyter"),
    }
}

pub(crate) fn python() -> Result<PathBuf> {
    ["python3", "python"]
        .into_iter()
        .find_map(|name| which::which(name).ok())
        .context("cannot find Python; install Python 3")
}

fn python_prefix() -> Result<PathBuf> {
    if let Some(prefix) = variable("VIRTUAL_ENV").or_else(|| variable("CONDA_PREFIX")) {
        return Ok(prefix);
    }
    let output = std::process::Command::new(python()?)
        .args(["-c", "import sys; print(sys.prefix)"])
        .output()?;
    anyhow::ensure!(output.status.success(), "Python did not tell its prefix; use --prefix");
    Ok(String::from_utf8(output.stdout)?.trim_end().into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_platforms_own_folders_are_used_when_jupyter_uses_them() {
        assert_eq!(data_folder("macos", None), (Base::Home, "Library/Jupyter"));
        assert_eq!(data_folder("macos", Some("False")), (Base::Home, "Library/Jupyter"));
        assert_eq!(data_folder("macos", Some("1")), (Base::LocalData, "Jupyter"));
        assert_eq!(data_folder("windows", Some("0")), (Base::Data, "jupyter"));
        assert_eq!(data_folder("windows", Some("yes")), (Base::LocalData, "Jupyter"));
        assert_eq!(data_folder("linux", Some("1")), (Base::Data, "jupyter"));
    }
}
