//! The command line.

mod documents;
mod eval;
mod files;
mod handout;
mod host;
mod inline;
mod kernelspec;
mod lab;
mod lenient;
mod notebook;
mod outputs;
mod report;
mod run;
mod runner;
mod rust_cells;
mod server;
mod workbench;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

/// Typst and the big numbers both spend a fifth of their time in the system's allocator.
/// Its huge pages spare a large task most page faults. They would add megabytes to each kernel of a
/// class, so the kernelspec turns them off.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A Jupyter kernel that solves algebra step by step, and checks every step.
#[derive(Parser)]
#[command(name = "resolvent", version)]
struct Arguments {
    #[command(subcommand)]
    task: Task,
}

#[derive(Subcommand)]
enum Task {
    /// Register the kernel and open JupyterLab, installing that if there is none
    Lab {
        /// The folder to open; by default, the notebooks that come with resolvent
        dir: Option<PathBuf>,
        /// Flags for JupyterLab
        #[arg(last = true)]
        flags: Vec<OsString>,
    },
    /// Register the kernel with Jupyter
    Install(kernelspec::Destination),
    /// Remove the kernel's registration
    Uninstall(kernelspec::Destination),
    /// Run as a kernel; Jupyter starts this
    Kernel {
        connection_file: PathBuf,
        /// Some clients add flags of their own, which are ignored
        #[arg(hide = true, trailing_var_arg = true, allow_hyphen_values = true)]
        ignored: Vec<OsString>,
    },
    /// Run one cell
    Eval {
        #[arg(long, value_enum, default_value = "text")]
        format: eval::Format,
        /// The cell; by default it is read from standard input
        #[arg(allow_hyphen_values = true, value_parser = eval::cell_argument)]
        cell: Option<String>,
    },
    /// Run notebooks without Jupyter, and store their outputs
    Run(run::Arguments),
    /// Run a notebook and typeset it as a handout, slides, a web page, LaTeX, Markdown or Typst
    Export(handout::Arguments),
    /// Print a script that completes resolvent's arguments in a shell
    Completions { shell: clap_complete::Shell },
}

fn main() -> ExitCode {
    let task = Arguments::parse().task;
    if let Task::Run(run::Arguments { notebooks, output: Some(_), .. }) = &task
        && notebooks.len() > 1
    {
        Arguments::command()
            .error(clap::error::ErrorKind::TooManyValues, "--output takes one notebook")
            .exit();
    }
    let thread = std::thread::Builder::new()
        .stack_size(language::Session::STACK_BYTES)
        .spawn(|| perform(task));
    match thread.map(|thread| thread.join()) {
        Ok(Ok(Ok(true))) => return ExitCode::SUCCESS,
        Ok(Ok(Err(error))) => eprintln!("error: {error:#}"),
        Err(error) => eprintln!("error: cannot start a thread: {error}"),
        Ok(Ok(Ok(false)) | Err(_)) => {}
    }
    ExitCode::FAILURE
}

/// Gives false after an error that has been reported already.
fn perform(task: Task) -> anyhow::Result<bool> {
    match task {
        Task::Lab { dir, flags } => return lab::open(dir, &flags),
        Task::Install(destination) => {
            println!("Registered the kernel in {}", destination.install()?.display())
        }
        Task::Uninstall(destination) => match destination.uninstall()? {
            Some(folder) => println!("Removed {}", folder.display()),
            None => println!("The kernel was not registered there"),
        },
        Task::Kernel { connection_file, .. } => server::serve(&connection_file)?,
        Task::Eval { format, cell } => return eval::run(cell, format),
        Task::Export(arguments) => arguments.run()?,
        Task::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "resolvent", &mut script);
            std::io::Write::write_all(&mut std::io::stdout(), &script)?;
        }
        Task::Run(arguments) => return Ok(arguments.run()),
    }
    Ok(true)
}
