//! `resolvent lab`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use include_dir::{Dir, include_dir};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::files;
use crate::kernelspec::{self, Destination};

static NOTEBOOKS: Dir = include_dir!("$CARGO_MANIFEST_DIR/../notebooks");
const TOUR: &str = "tour.ipynb";
const CONFIG_PATH: &str = "JUPYTER_CONFIG_PATH";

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
    lab.current_dir(folder).args(first_page).args(flags);
    // A data folder that cannot be written only leaves the news on.
    lab.envs(settings_without_news().map(|folders| (CONFIG_PATH, folders)));
    // In a container the user is often root, and Jupyter would refuse to start.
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
    Ok(dirs::data_dir().context("cannot find the user's data folder")?.join(messages::NAME))
}

/// The folders of Jupyter's settings, with one of ours that turns off its offer of news.
fn settings_without_news() -> Result<OsString> {
    let ours = own_data()?.join("settings");
    fs::create_dir_all(ours.join("labconfig"))?;
    let page = r#"{"disabledExtensions": {"@jupyterlab/apputils-extension:announcements": true}}"#;
    files::write_atomically(&ours.join("labconfig/page_config.json"), page.as_bytes())?;
    let theirs = kernelspec::variable(CONFIG_PATH);
    Ok(env::join_paths(theirs.iter().flat_map(env::split_paths).chain([ours]))?)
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
        eprintln!("Installing JupyterLab in {}; this takes about a minute.", environment.display());
        let mut python = Command::new(kernelspec::python()?);
        quietly(python.args(["-m", "venv", "--clear"]).arg(&environment)).context(
            "Python cannot make an environment; on Debian or Ubuntu, install python3-venv",
        )?;
        let mut python = Command::new(programs.join("python"));
        quietly(python.args(["-m", "pip", "install", "--quiet", "jupyterlab>=4,<5"]))
            .context("pip could not install JupyterLab; check the network and try again")?;
        fs::write(finished, "")?;
    }
    Ok(programs.join("jupyter-lab"))
}

/// Shows the time so far, and what the program has printed only if it fails.
fn quietly(program: &mut Command) -> Result<()> {
    let style = ProgressStyle::with_template("{spinner} {elapsed}")?;
    let line = ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear);
    line.enable_steady_tick(Duration::from_millis(200));
    let done = program.output()?;
    let log = [done.stdout, done.stderr].concat();
    ensure!(done.status.success(), "\n{}", String::from_utf8_lossy(&log).trim_end());
    Ok(())
}
