//! What an entry of the registry holds.

use std::ops::RangeInclusive;

use derivation::Key;

use crate::adapters::{MatrixMethod, Method};
use crate::options::{COMMON, Flag};

pub(crate) struct Command {
    /// The first is its own name.
    pub(crate) names: &'static [&'static str],
    /// How its arguments are written in help.
    pub(crate) arguments: &'static str,
    pub(crate) arity: RangeInclusive<usize>,
    pub(crate) options: &'static [&'static Flag],
    pub(crate) action: Action,
    pub(crate) summary: Key,
    pub(crate) example: &'static str,
}

pub(crate) enum Action {
    Run(Method),
    /// By `--method`; the first is the default.
    Choose(&'static [(&'static str, Method)]),
    /// The method reads `--method`, which is one of these names, from its options.
    Among(Method, fn() -> Vec<&'static str>),
    /// Its arguments may be inequalities too. It reads `--method` like [`Among`](Self::Among).
    Relating(Method, fn() -> Vec<&'static str>),
    /// Its arguments are points.
    Through(Method),
    /// Its argument is a matrix. Of several methods, `--method` chooses; the first is the default.
    OnMatrix(&'static [(&'static str, MatrixMethod)]),
    Steps,
    Check,
    Hint,
    Exercise,
    Export,
    /// Left to the host.
    Rust,
    Set,
    Clear,
    Help,
}

impl Command {
    pub(crate) fn methods(&self) -> Vec<&'static str> {
        match self.action {
            Action::Choose(methods) => methods.iter().map(|method| method.0).collect(),
            Action::OnMatrix(methods @ [_, _, ..]) => methods.iter().map(|own| own.0).collect(),
            Action::Among(_, names) | Action::Relating(_, names) => names(),
            _ => Vec::new(),
        }
    }

    /// Its own options and the common ones, without `--method`.
    pub(crate) fn flags(&self) -> impl Iterator<Item = &'static Flag> {
        let common = self.takes_formulas().then_some(COMMON);
        self.options.iter().copied().chain(common.into_iter().flatten())
    }

    pub(crate) fn takes_formulas(&self) -> bool {
        !matches!(
            self.action,
            Action::Export | Action::Rust | Action::Set | Action::Clear | Action::Help
        )
    }

    /// Whether it only rewrites an expression, in which every letter is a real number.
    pub(crate) fn only_rewrites(&self) -> bool {
        ["simplify", "expand", "combine"].contains(&self.names[0])
    }

    pub(crate) fn option_names(&self) -> Vec<&'static str> {
        let method = (!self.methods().is_empty()).then_some("method");
        method.into_iter().chain(self.flags().map(|flag| flag.name)).collect()
    }

    pub(crate) fn example_sentence(&self) -> derivation::Phrase {
        match self.example.contains('\n') {
            true => derivation::say!(
                "help.example-lines",
                lines = derivation::Argument::all(self.example.lines())
            ),
            false => derivation::say!("help.example", example = self.example),
        }
    }

    pub(crate) fn usage(&self) -> String {
        match self.action {
            Action::Rust | Action::Steps => format!("%%{}", self.names[0]),
            _ => format!("%{} {}", self.names[0], self.arguments),
        }
    }
}
