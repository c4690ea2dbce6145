//! Registering the kernel. This needs no Jupyter.

use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, Result};
use serde_json::{Value, json};

use crate::files;

pub(crate) const NAME: &str = "resolvent";
const DISPLAY_NAME: &str = "Resolvent";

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

pub(crate) fn language_info() -> Value {
    json!({
        "codemirror_mode": "text",
        "file_extension": ".resolvent",
        "mimetype": "text/plain",
        "name": NAME,
        "pygments_lexer": "text",
        "version": env!("CARGO_PKG_VERSION"),
    })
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
        let spec = json!({
            "argv": [program.to_str().context("this program's path is not valid Unicode")?, "kernel", "{connection_file}"],
            "display_name": DISPLAY_NAME,
            "language": NAME,
            "interrupt_mode": "message",
        });
        fs::create_dir_all(&folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
        files::write_atomically(&folder.join("kernel.json"), format!("{spec:#}\n").as_bytes())?;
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
    variable("JUPYTER_DATA_DIR").or_else(|| {
        if cfg!(target_os = "macos") {
            Some(dirs::home_dir()?.join("Library/Jupyter"))
        } else {
            Some(dirs::data_dir()?.join("jupyter"))
        }
    })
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
