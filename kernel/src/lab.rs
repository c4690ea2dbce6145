//! `resolvent lab`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use include_dir::{Dir, include_dir};

use crate::files;
use crate::kernelspec::{self, Destination};

static NOTEBOOKS: Dir = include_dir!("$CARGO_MANIFEST_DIR/../notebooks");
const TOUR: &str = "tour.ipynb";

pub(crate) fn open(dir: Option<PathBuf>, flags: &[OsString]) -> Result<bool> {
    let (folder, first_page) = match dir {
        Some(dir) => (dir, None),
        None => (
            checkout_notebooks().map_or_else(copied_notebooks, Ok)?,
            Some(format!("--LabApp.default_url=/lab/tree/{TOUR}")),
        ),
    };
    ensure!(folder.is_dir(), "{} is not a folder", folder.display());
    Destination::default().install()?;
    let mut lab = Command::new(which::which("jupyter-lab").or_else(|_| private_lab())?);
    // In a container the user is often root, and Jupyter would refuse to start.
    lab.current_dir(folder).args(first_page).args(flags);
    if !flags.iter().any(|flag| flag == "--allow-root") {
        lab.arg("--allow-root");
    }
    hand_over(lab).context("cannot start JupyterLab")
}

#[cfg(unix)]
fn hand_over(mut program: Command) -> std::io::Result<bool> {
    Err(std::os::unix::process::CommandExt::exec(&mut program))
}

#[cfg(not(unix))]
fn hand_over(mut program: Command) -> std::io::Result<bool> {
    Ok(program.status()?.success())
}

fn own_data() -> Result<PathBuf> {
    Ok(dirs::data_dir().context("cannot find the user's data folder")?.join(kernelspec::NAME))
}

/// The notebooks beside the sources, if this program runs from its checkout.
fn checkout_notebooks() -> Option<PathBuf> {
    let starts = [kernelspec::variable("CARGO_MANIFEST_DIR"), env::current_exe().ok()];
    let is_checkout = |root: &&Path| {
        root.join("kernel/Cargo.toml").is_file() && root.join("notebooks").join(TOUR).is_file()
    };
    starts
        .iter()
        .flatten()
        .flat_map(|start| start.ancestors())
        .find(is_checkout)
        .map(|root| root.join("notebooks"))
}

/// Copies out the built-in notebooks. One that is there already may hold the user's work, and stays.
fn copied_notebooks() -> Result<PathBuf> {
    let folder = own_data()?.join("notebooks");
    fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
    for notebook in NOTEBOOKS.files().filter(|notebook| !folder.join(notebook.path()).exists()) {
        files::write_atomically(&folder.join(notebook.path()), notebook.contents())?;
    }
    Ok(folder)
}

/// JupyterLab in a Python environment of resolvent's own.
fn private_lab() -> Result<PathBuf> {
    let environment = own_data()?.join("python");
    let programs = environment.join(if cfg!(windows) { "Scripts" } else { "bin" });
    // Written last, so that an interrupted installation is taken up again.
    let finished = environment.join("installed");
    if !finished.exists()
        || !programs.join("python").with_extension(env::consts::EXE_EXTENSION).exists()
    {
        eprintln!("JupyterLab was not found. Installing it in {} …", environment.display());
        let made = Command::new(kernelspec::python()?)
            .args(["-m", "venv", "--clear"])
            .arg(&environment)
            .status()?;
        ensure!(
            made.success(),
            "Python cannot make an environment; on Debian or Ubuntu, install python3-venv"
        );
        let installed = Command::new(programs.join("python"))
            .args(["-m", "pip", "install", "jupyterlab>=4,<5"])
            .status()?;
        ensure!(
            installed.success(),
            "pip could not install JupyterLab; check the network and try again"
        );
        fs::write(finished, "")?;
    }
    Ok(programs.join("jupyter-lab"))
}
