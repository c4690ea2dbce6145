//! Help pages, made from the registry.

use derivation::{Argument, Derivation, Draft, Key, Outcome, Part, Phrase, Result, say};

use crate::options::{COMMON, DEFAULTS, Flag};
use crate::registry::{self, Action, Command, TOPICS};

/// The overview, and a page for each command.
pub fn reference() -> Result<Vec<Derivation>> {
    std::iter::once(overview()).chain(registry::commands().map(page)).collect()
}

pub(crate) fn overview() -> Result<Derivation> {
    let mut draft = Draft::titled(say!("help.commands"));
    draft.say(say!("help.cells"));
    for (topic, commands) in TOPICS {
        draft.say(Phrase::from(*topic));
        commands.iter().for_each(|own| entry(&mut draft, &own.usage(), own.summary));
    }
    draft.say(say!("help.common"));
    list(&mut draft, "--", &COMMON);
    draft.finish(Outcome::default())
}

pub(crate) fn page(command: &Command) -> Result<Derivation> {
    let mut draft = Draft::titled(say!("help.title", usage = command.usage()));
    draft.say(Phrase::from(command.summary));
    if let [_, others @ ..] = command.names
        && !others.is_empty()
    {
        draft.say(say!(
            "help.aliases",
            names = Argument::any(others.iter().map(|name| format!("%{name}")))
        ));
    }
    if let [first, ..] = command.methods()[..] {
        draft.add(Part::Item(say!(
            "help.methods",
            methods = Argument::any(command.methods()),
            first
        )));
    }
    match command.action {
        Action::Set => list(&mut draft, "", &DEFAULTS),
        _ => list(&mut draft, "--", command.options),
    }
    draft.say(command.example_sentence());
    draft.finish(Outcome::default())
}

fn list(draft: &mut Draft, dashes: &str, flags: &[&Flag]) {
    for flag in flags {
        let usage = format!("{dashes}{} {}", flag.name, flag.value);
        entry(draft, usage.trim_end(), flag.summary);
    }
}

fn entry(draft: &mut Draft, usage: &str, summary: Key) {
    draft.add(Part::Item(say!("help.entry", usage, summary = Phrase::from(summary))));
}
