//! The commands. Help, completion, the reference and the test of every example all come from here.

mod command;
mod topics;

pub(crate) use self::command::{Action, Command};
pub(crate) use self::topics::TOPICS;

pub(crate) fn commands() -> impl Iterator<Item = &'static Command> {
    TOPICS.iter().flat_map(|topic| topic.1)
}

/// A cell for each command, and for each of its methods.
pub fn examples() -> impl Iterator<Item = String> {
    commands().flat_map(|command| {
        let plain = command.example.split(" --method").next().unwrap_or_default();
        let by_method =
            command.methods().into_iter().map(move |method| format!("{plain} --method {method}"));
        std::iter::once(command.example.to_owned()).chain(by_method)
    })
}

/// The command of this name, and the name.
pub(crate) fn find(name: &str) -> Option<(&'static Command, &'static str)> {
    commands().find_map(|command| Some((command, *command.names.iter().find(|own| **own == name)?)))
}

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    commands().flat_map(|command| command.names.iter().copied())
}
