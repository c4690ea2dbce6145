//! The commands. Help, completion, the reference and the test of every example all come from here.

use std::ops::RangeInclusive;

use solver::{Method, elimination, iteration, radicals};

use crate::options::{COMMON, DEFLATE, FROM, Flag, STEPS, TOL};

pub(crate) struct Command {
    /// The first is its own name.
    pub(crate) names: &'static [&'static str],
    /// How its arguments are written in help.
    pub(crate) arguments: &'static str,
    pub(crate) arity: RangeInclusive<usize>,
    pub(crate) options: &'static [&'static Flag],
    pub(crate) action: Action,
    /// The key of its description in the catalogue.
    pub(crate) summary: &'static str,
    pub(crate) example: &'static str,
}

pub(crate) enum Action {
    Run(Method),
    /// By `--method`; the first is the default.
    Choose(&'static [(&'static str, Method)]),
    Set,
    Clear,
    Help,
}

const MANY: usize = usize::MAX;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    Command {
        names: &["eliminate"], arguments: "EQ; EQ [; …]", arity: 2..=MANY, options: &[],
        action: Action::Choose(&[("sylvester", elimination::sylvester), ("euler", elimination::euler)]),
        summary: "command.eliminate", example: "%eliminate x^2 + 4xy = 2; 2x^2 - xy + 3y = 0 --var x --method euler",
    },
    Command {
        names: &["cubic", "cardano"], arguments: "EQ", arity: 1..=1, options: &[],
        action: Action::Choose(&[("cardano", radicals::cardano)]),
        summary: "command.cubic", example: "%cubic x^3 - 9x^2 + 36x - 28 = 0",
    },
    Command {
        names: &["laguerre"], arguments: "F", arity: 1..=1, options: &[&FROM, &TOL, &STEPS, &DEFLATE],
        action: Action::Run(iteration::laguerre),
        summary: "command.laguerre", example: "%laguerre x^3 + 3x^2 - 1 --from 1 --tol 1e-6",
    },
    Command {
        names: &["set"], arguments: "NAME VALUE", arity: 0..=MANY, options: &[],
        action: Action::Set,
        summary: "command.set", example: "%set digits 6",
    },
    Command {
        names: &["clear"], arguments: "[NAME, …]", arity: 0..=MANY, options: &[],
        action: Action::Clear,
        summary: "command.clear", example: "%clear",
    },
    Command {
        names: &["help"], arguments: "[COMMAND]", arity: 0..=1, options: &[],
        action: Action::Help,
        summary: "command.help", example: "%help cubic",
    },
];

/// A cell for each command, and for each of its methods.
pub fn examples() -> impl Iterator<Item = String> {
    COMMANDS.iter().flat_map(|command| {
        let plain = command.example.split(" --method").next().unwrap_or_default();
        let by_method =
            command.methods().into_iter().map(move |method| format!("{plain} --method {method}"));
        std::iter::once(command.example.to_owned()).chain(by_method)
    })
}

/// The command of this name, and the name.
pub(crate) fn find(name: &str) -> Option<(&'static Command, &'static str)> {
    COMMANDS
        .iter()
        .find_map(|command| Some((command, *command.names.iter().find(|own| **own == name)?)))
}

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().flat_map(|command| command.names.iter().copied())
}

impl Command {
    pub(crate) fn methods(&self) -> Vec<&'static str> {
        match self.action {
            Action::Choose(methods) => methods.iter().map(|method| method.0).collect(),
            _ => Vec::new(),
        }
    }

    /// Its own options and the common ones, without `--method`.
    pub(crate) fn flags(&self) -> impl Iterator<Item = &'static Flag> {
        let common = matches!(self.action, Action::Run(_) | Action::Choose(_)).then_some(COMMON);
        self.options.iter().copied().chain(common.into_iter().flatten())
    }

    pub(crate) fn option_names(&self) -> Vec<&'static str> {
        let method = matches!(self.action, Action::Choose(_)).then_some("method");
        method.into_iter().chain(self.flags().map(|flag| flag.name)).collect()
    }

    pub(crate) fn usage(&self) -> String {
        format!("%{} {}", self.names[0], self.arguments)
    }
}
