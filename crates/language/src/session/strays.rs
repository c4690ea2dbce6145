//! Statements in the manner of another system or of prose. Each gets an error with the right cell.

use std::ops::Range;

use derivation::{Error, Result, say};
use itertools::Itertools;

use super::Session;
use crate::cell::{Body, Cell, Statement};
use crate::{lexer, registry, vocabulary};

/// A longer statement was not typed by hand.
const MAX_LENGTH: usize = 2000;
/// They lead from a problem to its unknown or to a condition.
const CLAUSES: [&str; 7] =
    [" for ", " pro ", " wrt ", " where ", " when ", " kde ", " with respect to "];

impl Session {
    pub(super) fn refuse_stray(&self, cell: &Cell, statement: &Statement) -> Result<()> {
        let (name, range) = match &statement.body {
            Body::Formula(range) => ("", range),
            Body::Command(call) => match &call.arguments[..] {
                [only] if !cell.text(&call.name).starts_with("%%") => (cell.text(&call.name), only),
                _ => return Ok(()),
            },
        };
        let takes_formulas =
            registry::find(name.trim_start_matches('%')).is_none_or(|own| own.0.takes_formulas());
        if range.len() > MAX_LENGTH || !takes_formulas {
            return Ok(());
        }
        let text = cell.text(range);
        let (word, rest) =
            text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()));
        let place = range.start..range.start + word.len();
        let is_free = name.is_empty()
            && !self.is_defined(word)
            && !rest.starts_with(|c: char| c.is_numeric() || c == '_');
        // What stands before the command and after the arguments stays.
        let in_cell = |command: &str, arguments: &str| {
            let start = if name.is_empty() {
                range.start
            } else {
                cell.source()[..range.start].rfind(name).unwrap_or(range.start)
            };
            let (before, after) = (
                cell.text(&(statement.whole.start..start)),
                cell.text(&(range.end..statement.whole.end)),
            );
            format!("{before}{}{after}", format!("{command} {arguments}").trim())
        };
        let is_function =
            word.eq_ignore_ascii_case("binomial") && rest.starts_with(['(', '[', '\\']);
        // `det = 3` and `rank + 1` use the word as a quantity.
        let is_quantity = rest.trim_start().starts_with(['=', '+', '*', '/', '^', '<', '>']);
        if let Some(command) =
            vocabulary::command(word).filter(|_| is_free && !is_function && !is_quantity)
        {
            let percent = match registry::find(command) {
                Some((own, _)) if own.usage().starts_with("%%") => "%%",
                Some(_) => "%",
                None => "",
            };
            let cell = in_cell(&format!("{percent}{command}"), &arguments(command, rest));
            return Err(match command {
                "" => Error::syntax(say!("syntax.needless-word", word, cell), place),
                _ => Error::syntax(say!("syntax.no-percent", cell), place),
            });
        }
        if let Some(message) = vocabulary::opening(word).filter(|_| is_free && !is_quantity) {
            return Err(Error::syntax(message, place));
        }
        if let Some(place) = self.clause(text, range) {
            let bare = if text.contains('=') { "%solve" } else { "" };
            let cell = in_cell(if name.is_empty() { bare } else { name }, &without_clause(text));
            return Err(Error::syntax(say!("syntax.clause", cell), place));
        }
        let definition = match word {
            _ if !name.is_empty() || statement.target.is_some() => None,
            "let" | "Let" | "nechť" if is_free => rest.trim_start().split_once('='),
            _ => text.split_once('=').filter(|own| self.is_new_function(own.0)),
        };
        match definition.filter(|own| !own.1.starts_with('=')) {
            Some((target, formula)) => {
                let cell = format!("{} := {}", target.trim(), formula.trim());
                Err(Error::syntax(say!("syntax.define", cell), range.clone()))
            }
            None => Ok(()),
        }
    }

    fn is_defined(&self, name: &str) -> bool {
        self.definitions.get(name).is_some() || self.definitions.matrix(name).is_some()
    }

    fn clause(&self, text: &str, range: &Range<usize>) -> Option<Range<usize>> {
        let mut free = CLAUSES.iter().filter(|own| !self.is_defined(own.trim()));
        let (start, word) = free.find_map(|own| Some((range.start + text.find(own)?, own)))?;
        // No option gives a letter of an expression its value.
        let (problem, rest) = text.split_at(start - range.start);
        let gives_value = !problem.contains(['=', '<', '>'])
            && rest.contains('=')
            && !rest.contains(['<', '>', '!']);
        (!gives_value).then_some(start + 1..start + word.len() - 1)
    }

    /// `f(x)` or `g(x, y)`, where nothing has that name.
    fn is_new_function(&self, text: &str) -> bool {
        let call = text.trim().strip_suffix(')').and_then(|own| own.split_once('('));
        call.is_some_and(|(name, parameters)| {
            is_letter(name) && !self.is_defined(name) && parameters.split(',').all(is_letter)
        })
    }
}

fn is_letter(text: &str) -> bool {
    let mut rest = text.trim().chars();
    rest.next().and_then(lexer::letter).is_some() && rest.all(|c| c.is_numeric() || c == '_')
}

fn without_clause(text: &str) -> String {
    match CLAUSES.iter().find_map(|own| text.split_once(own)) {
        Some((problem, letters)) if letters.split(',').all(is_letter) => {
            format!("{problem} --var {}", letters.trim())
        }
        Some((problem, condition)) if problem.contains(['=', '<', '>']) => {
            format!("{}; {condition}", problem.trim_end_matches(','))
        }
        Some((problem, condition)) => {
            format!("{} --assume {condition}", problem.trim_end_matches(','))
        }
        None => text.into(),
    }
}

/// What stands in one pair of brackets that spans the whole text, cut at its commas.
fn members(text: &str) -> Option<Vec<&str>> {
    let inner = text.trim().strip_prefix(['(', '[', '{'])?.strip_suffix([')', ']', '}'])?;
    let (mut depth, mut is_one_pair) = (0, true);
    let is_cut = |c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        is_one_pair &= depth >= 0;
        depth == 0 && c == ','
    };
    let members = inner.split(is_cut).map(str::trim).collect();
    is_one_pair.then_some(members)
}

/// The arguments of `solve(x^2 - 4, x)` or of `solve for x: x^2 = 4`, as a command takes them.
fn arguments(command: &str, text: &str) -> String {
    let text = text.trim().trim_start_matches(':').trim_start().replace("==", "=");
    if let Some((letters, problem)) =
        text.strip_prefix("for ").and_then(|own| own.split_once([':', ',']))
    {
        return format!("{} --var {letters}", problem.trim());
    }
    let Some(mut given) =
        members(&text).filter(|_| !text.starts_with("[[") || text.starts_with("[[["))
    else {
        return without_clause(&text);
    };
    let takes_matrix = registry::find(command)
        .is_some_and(|own| matches!(own.0.action, registry::Action::OnMatrix(_)));
    let listed = |own| members(own).filter(|_| !takes_matrix).unwrap_or(vec![own]);
    let needed = registry::find(command).map_or(1, |own| *own.0.arity.start());
    let unknowns = match given.len() > needed {
        true => given.pop_if(|last| listed(*last).into_iter().all(is_letter)),
        false => None,
    };
    let option = unknowns.map(|own| format!(" --var {}", listed(own).join(", ")));
    // A starting point for a numerical solver.
    given.pop_if(|last| command == "solve" && last.parse::<f64>().is_ok());
    given.into_iter().flat_map(listed).join("; ") + &option.unwrap_or_default()
}
