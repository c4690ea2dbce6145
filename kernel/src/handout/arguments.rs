//! The options of `resolvent export`.

use std::path::PathBuf;

const MAX_VARIANTS: i64 = 200;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    pub(super) notebook: PathBuf,
    /// By default the format that the output's extension names, and else pdf
    #[arg(long, value_parser = ["pdf", "slides", "html", "latex", "markdown", "typst"])]
    pub(super) to: Option<String>,
    /// By default the notebook's name, with the format's extension
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
    /// Put each slide on one page, with all of its steps
    #[arg(long, requires = "to")]
    pub(super) handout: bool,
    /// Number the equations of all derivations in one sequence
    #[arg(long, conflicts_with = "no_run")]
    pub(super) number_through: bool,
    /// Number `equation`, `align` and the like, as LaTeX does
    #[arg(long)]
    pub(super) number_environments: bool,
    /// List the contents, however few the headings
    #[arg(long)]
    pub(super) contents: bool,
    /// List no contents
    #[arg(long, conflicts_with = "contents")]
    pub(super) no_contents: bool,
    /// Say under each derivation what was proved, and not in one note at the end
    #[arg(long)]
    pub(super) footers: bool,
    /// Use the stored outputs
    #[arg(long)]
    pub(super) no_run: bool,
    /// Print a cell's error in the document, and go on
    #[arg(long)]
    pub(super) allow_errors: bool,
    /// For someone else's notebook: run no Rust, and cap the time
    #[arg(long)]
    pub(super) untrusted: bool,
    /// Replace a file behind a link, even if --output does not name it
    #[arg(long, conflicts_with = "untrusted")]
    pub(super) allow_overwrite: bool,
    /// Leave out the cells' input
    #[arg(long)]
    pub(super) hide_input: bool,
    #[arg(long, value_parser = ["a4", "letter"], default_value = "a4")]
    pub(super) paper: String,
    /// Show no more of the working than this; `fine` opens the folded steps
    #[arg(long, value_parser = ["fine", "full", "short", "result"], conflicts_with = "no_run")]
    pub(super) detail: Option<String>,
    /// Where the solutions of exercises go; by default after each set of problems
    #[arg(long, value_parser = ["none", "inline", "end"], conflicts_with = "no_run")]
    pub(super) solutions: Option<String>,
    /// Write so many sheets with different exercises, each with its key
    #[arg(long, value_name = "N", conflicts_with = "no_run", value_parser = clap::value_parser!(u16).range(1..=MAX_VARIANTS))]
    pub(super) variants: Option<u16>,
    /// The language of the document, and of the derivations that are run
    #[arg(long, value_parser = ["en", "cs"])]
    pub(super) lang: Option<String>,
    /// By default the one in the notebook's metadata, or its top heading
    #[arg(long)]
    pub(super) title: Option<String>,
    /// By default those in the notebook's metadata; may be repeated
    #[arg(long)]
    pub(super) author: Vec<String>,
}
