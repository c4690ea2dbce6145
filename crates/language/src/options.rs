//! Options, and the defaults that `%set` changes.

use std::ops::{Range, RangeInclusive};
use std::time::Duration;

use algebra::ideal::Order;
use algebra::{Condition, Equation, Expr, Relation, Symbol, Universe};
use derivation::rewriting::{Opening, Premises};
use derivation::solving::Statement;
use derivation::{Derivation, Detail, Error, ErrorKind, Key, Language, Result, key, say};
use itertools::Itertools;
use methods::Request;
use teaching::exercises::{self, Sheet};

use crate::adapters::Options;
use crate::parser::Reader;
use crate::suggestion::suggest;

const MAX_DIGITS: usize = 100_000;
const MAX_STEPS: usize = 100_000;
const MAX_EXERCISES: usize = 200;
const MAX_SECONDS: usize = 1_000_000;
/// How many of a derivation's computations are spelt out. Folded ones are typeset too, if never opened.
const FINE_COMPUTATIONS: usize = 200;
const FOLDED_COMPUTATIONS: usize = 20;

/// Everything that options set.
#[derive(Clone)]
pub(crate) struct Choices {
    pub(crate) request: Request,
    pub(crate) options: Options,
    pub(crate) detail: Detail,
    pub(crate) language: Language,
    pub(crate) has_margin: bool,
    pub(crate) is_letter_paper: bool,
    pub(crate) sheet: Sheet,
    pub(crate) solutions: &'static str,
    pub(crate) log_base: Expr,
    pub(crate) time: Duration,
}

impl Default for Choices {
    fn default() -> Self {
        Self {
            request: Request::new(Vec::new()),
            options: Options::default(),
            detail: Detail::Full,
            language: Language::default(),
            has_margin: false,
            is_letter_paper: false,
            sheet: Sheet::default(),
            solutions: "inline",
            log_base: 10.into(),
            time: Duration::from_secs(60),
        }
    }
}

impl Choices {
    /// Equations joined by `and` are a system like any other.
    pub(crate) fn pose(&mut self, statement: Statement) {
        let relations = statement.relations();
        self.request.equations = relations.iter().map(|own| own.sides()).collect();
        let has_inequality = relations.iter().any(|own| own.relation != Relation::Equal);
        self.request.statement =
            (has_inequality || statement.has_alternatives()).then_some(statement);
    }

    pub(crate) fn derive(
        &self,
        method: impl FnOnce(&Request, &Options) -> Result<Derivation>,
    ) -> Result<Derivation> {
        let request = Request {
            shows_working: self.detail != Detail::Result,
            other_formulas: self.options.formulas(),
            ..self.request.solved_for(&self.request.unknowns)
        };
        let derivation = method(&request, &self.options).map_err(|own| cause_of(own, &request))?;
        let mut derivation = self.at_detail(derivation);
        if request.plot == Some(true) {
            methods::plot::illustrate(&request, &self.options.region(), &mut derivation);
        }
        Ok(derivation)
    }

    /// With as much of the working as was asked for, and a word on assumptions that it has not used.
    pub(crate) fn at_detail(&self, mut derivation: Derivation) -> Derivation {
        if self.detail.has_everything() {
            let allowance =
                if self.detail == Detail::Fine { FINE_COMPUTATIONS } else { FOLDED_COMPUTATIONS };
            derivation = methods::with_fine_steps(derivation, allowance);
        }
        let mut derivation = derivation.reduced_to(self.detail);
        if self.has_margin {
            derivation = derivation.with_margin();
        }
        let letters = self.request.letters();
        let bears = |own: &Condition| own.gap().letters().iter().any(|own| letters.contains(own));
        if !derivation.has_assumptions && self.request.assumptions.iter().any(bears) {
            derivation.remark(say!("option.assume.unused"));
        }
        derivation
    }

    /// What `%set` must be given to arrive at these defaults.
    pub(crate) fn settings(&self, write: fn(&Expr) -> String) -> impl Iterator<Item = String> {
        let Request { unknowns, digits, plot, assumptions, .. } = &self.request;
        let condition = |own: &Condition| {
            format!("{} {} {}", write(&own.left), own.relation.sign(), write(&own.right))
        };
        let values: [_; DEFAULTS.len()] = [
            (VAR, (!unknowns.is_empty()).then(|| unknowns.iter().join(", "))),
            (DIGITS, Some(digits.to_string())),
            (DETAIL, Some(DETAIL.words()[self.detail as usize].into())),
            (
                ASSUME,
                (!assumptions.is_empty()).then(|| assumptions.iter().map(condition).join("; ")),
            ),
            (PLOT, plot.map(|is_on| PLOT.words()[usize::from(!is_on)].into())),
            (MARGIN, self.has_margin.then(|| "on".into())),
            (LANG, Some(self.language.code().into())),
            (TOL, self.options.tolerance.as_ref().map(write)),
            (LOG, Some(write(&self.log_base))),
            (TIME, Some(self.time.as_secs().to_string())),
        ];
        values.into_iter().filter_map(|(flag, value)| Some(format!("{} {}", flag.name, value?)))
    }
}

/// An option's value in the cell.
pub(crate) struct Given<'a> {
    pub(crate) reader: &'a Reader<'a>,
    pub(crate) place: Range<usize>,
}

pub(crate) struct Flag {
    pub(crate) name: &'static str,
    /// How its value is written in help; empty for a switch, and `a|b` for a choice of words.
    pub(crate) value: &'static str,
    pub(crate) summary: Key,
    pub(crate) apply: fn(&mut Choices, &Given) -> Result<()>,
}

macro_rules! flags {
    ($($constant:ident $name:literal $value:literal $summary:literal |$choices:ident, $given:ident| $target:expr => $read:expr;)*) => {$(
        pub(crate) const $constant: Flag = Flag {
            name: $name,
            value: $value,
            summary: key!($summary []),
            apply: |$choices, $given| {
                $target = $read;
                Ok(())
            },
        };
    )*};
}

flags! {
    VAR "var" "x, y" "option.var" |choices, given| choices.request.unknowns => given.reader.letters(&given.place)?;
    DIGITS "digits" "N" "option.digits" |choices, given| choices.request.digits => given.count(1..=MAX_DIGITS)?;
    DETAIL "detail" "fine|full|short|result" "option.detail" |choices, given| choices.detail => [Detail::Fine, Detail::Full, Detail::Short, Detail::Result][given.choice(&DETAIL)?];
    ASSUME "assume" "RELATION; …" "option.assume" |choices, given| choices.request.assumptions => given.assumptions()?;
    OVER "over" "rational|real|complex" "option.over" |choices, given| choices.options.over => [None, Some(Universe::Real), Some(Universe::Complex)][given.choice(&OVER)?];
    ORDER "order" "lex|grevlex" "option.order" |choices, given| choices.options.order => [Order::Lex, Order::Grevlex][given.choice(&ORDER)?];
    PLOT "plot" "on|off" "option.plot" |choices, given| choices.request.plot => Some(given.switch()?);
    MARGIN "margin" "on|off" "option.margin" |choices, given| choices.has_margin => given.switch()?;
    FROM "from" "X" "option.from" |choices, given| choices.options.from => given.numbers(1..=1)?;
    FROM_EACH "from" "X [; Y …]" "option.from-each" |choices, given| choices.options.from => given.numbers(1..=usize::MAX)?;
    FROM_TWO "from" "X0; X1" "option.from-two" |choices, given| choices.options.from => given.numbers(2..=2)?;
    ON "on" "I" "option.on" |choices, given| choices.options.on => Some(given.reader.interval(&given.place)?);
    AT "at" "A" "option.at" |choices, given| choices.options.at => given.formulas(1..=1)?.pop();
    GIVEN "given" "S1; S2; …" "option.given" |choices, given| choices.options.given => given.formulas(1..=usize::MAX)?;
    TOL "tol" "T" "option.tol" |choices, given| choices.options.tolerance => Some(given.positive()?);
    STEPS "steps" "N" "option.steps" |choices, given| choices.options.steps => Some(given.count(1..=MAX_STEPS)?);
    DEFLATE "deflate" "" "option.deflate" |choices, given| choices.options.deflate => given.switch()?;
    REAL "real" "" "option.real" |choices, given| choices.options.real => given.switch()?;
    COMMON_ROOTS "common" "K" "option.common" |choices, given| choices.options.common => Some(given.count(1..=MAX_STEPS)?);
    METHODS "methods" "A, B, …" "option.methods" |choices, given| choices.options.methods => given.several(&methods::elimination::compared())?;
    CASES "cases" "" "option.cases" |choices, given| choices.options.cases => given.switch()?;
    ANSATZ "ansatz" "G" "option.ansatz" |choices, given| choices.options.ansatz => given.formulas(1..=1)?.pop();
    PROGRESSION "progression" "P; K" "option.progression" |choices, given| choices.options.progression => given.formulas(2..=2)?.try_into().ok();
    COUNT "count" "N" "option.exercises" |choices, given| choices.sheet.count => given.count(1..=MAX_EXERCISES)?;
    SEED "seed" "N" "option.seed" |choices, given| choices.sheet.seed => given.count(0..=u32::MAX as usize)? as u64;
    LEVEL "level" "1|2|3" "option.level" |choices, given| choices.sheet.level => given.choice(&LEVEL)? + 1;
    KIND "kind" "KIND" "option.kind" |choices, given| choices.sheet.kind => Some(exercises::kinds()[given.among(&exercises::kinds())?]);
    SOLUTIONS "solutions" "none|inline|end" "option.solutions" |choices, given| choices.solutions => SOLUTIONS.words()[given.choice(&SOLUTIONS)?];
    LANG "lang" "en|cs" "option.lang" |choices, given| choices.language => Language::ALL[given.choice(&LANG)?];
    PAPER "paper" "a4|letter" "option.paper" |choices, given| choices.is_letter_paper => given.choice(&PAPER)? == 1;
    LOG "log" "BASE" "option.log" |choices, given| choices.log_base => given.base()?;
    TIME "time" "SECONDS" "option.time" |choices, given| choices.time => Duration::from_secs(given.count(1..=MAX_SECONDS)? as u64);
}

/// Its value is read by the command that it is passed on to.
pub(crate) const ITS_METHOD: Flag = Flag {
    name: "method",
    value: "NAME",
    summary: key!("option.its-method"),
    apply: |_, _| Ok(()),
};

/// Its value is read as the arguments of the command that the exercises are for.
pub(crate) const LIKE: Flag =
    Flag { name: "like", value: "PROBLEM", summary: key!("option.like"), apply: |_, _| Ok(()) };

/// The options of every command.
pub(crate) const COMMON: [&Flag; 6] = [&VAR, &DIGITS, &DETAIL, &ASSUME, &PLOT, &LANG];
/// What `%set` can set.
pub(crate) const DEFAULTS: [&Flag; 10] =
    [&VAR, &DIGITS, &DETAIL, &ASSUME, &PLOT, &MARGIN, &LANG, &TOL, &LOG, &TIME];

impl Flag {
    pub(crate) fn words(&self) -> Vec<&'static str> {
        if self.value.contains('|') { self.value.split('|').collect() } else { Vec::new() }
    }

    /// `name_place` is blamed if the value is missing.
    pub(crate) fn set(
        &self,
        choices: &mut Choices,
        given: &Given,
        name_place: &Range<usize>,
    ) -> Result<()> {
        if given.place.is_empty() && !self.value.is_empty() && self.value != PLOT.value {
            let usage = format!("{} {}", given.reader.text(name_place), self.value);
            return Err(Error::usage(say!("option.no-value", usage)).at(name_place.clone()));
        }
        (self.apply)(choices, given).map_err(|error| error.at(given.place.clone()))
    }
}

impl Given<'_> {
    fn text(&self) -> &str {
        self.reader.text(&self.place)
    }

    /// The position of the value among these words.
    pub(crate) fn among(&self, words: &[&str]) -> Result<usize> {
        let text = self.text();
        let unknown = || {
            suggest(
                Error::usage(say!("option.value", text)).at(self.place.clone()),
                text,
                "",
                words,
            )
        };
        words.iter().position(|word| *word == text).ok_or_else(unknown)
    }

    /// Some of these words, parted by commas, semicolons or spaces.
    fn several(&self, words: &[&'static str]) -> Result<Vec<&'static str>> {
        let (mut start, mut chosen) = (self.place.start, Vec::new());
        for word in self.text().split([',', ';', ' ']) {
            if !word.is_empty() {
                chosen.push(
                    words[Given { reader: self.reader, place: start..start + word.len() }
                        .among(words)?],
                );
            }
            start += word.len() + 1;
        }
        Ok(chosen)
    }

    fn choice(&self, flag: &Flag) -> Result<usize> {
        self.among(&flag.words())
    }

    fn switch(&self) -> Result<bool> {
        Ok(self.place.is_empty() || self.among(&["on", "off"])? == 0)
    }

    fn formulas(&self, wanted: RangeInclusive<usize>) -> Result<Vec<Expr>> {
        let formulas = self.reader.formulas(&self.place, wanted.clone())?;
        if wanted.contains(&formulas.len()) {
            Ok(formulas)
        } else {
            Err(Error::usage(say!("option.count", count = *wanted.start())))
        }
    }

    /// `none` takes back those that `%set` has made.
    fn assumptions(&self) -> Result<Vec<Condition>> {
        if self.text() == "none" {
            return Ok(Vec::new());
        }
        let assumptions = self.reader.conditions(&self.place)?;
        assumptions.iter().try_for_each(|own| own.gap().value().map(drop))?;
        let opening = Opening { sides: Vec::new(), assumptions, universe: Universe::Real };
        if Premises::of(&opening).are_impossible() {
            return Err(Error::usage(say!("option.assume.impossible")));
        }
        Ok(opening.assumptions)
    }

    fn numbers(&self, wanted: RangeInclusive<usize>) -> Result<Vec<Expr>> {
        let numbers = self.formulas(wanted)?;
        numbers.iter().try_for_each(|number| number.enclose_tightly(1).map(drop))?;
        Ok(numbers)
    }

    fn positive(&self) -> Result<Expr> {
        let number = self.numbers(1..=1)?.pop().filter(|number| {
            number.value().and_then(|value| value.sign()).is_ok_and(|sign| sign.is_gt())
        });
        number.ok_or_else(|| Error::usage(say!("option.positive")))
    }

    fn base(&self) -> Result<Expr> {
        let base = if self.text() == "e" { Symbol::E.into() } else { self.positive()? };
        if base.value()?.is_one() { Err(Error::usage(say!("option.base"))) } else { Ok(base) }
    }

    fn count(&self, allowed: RangeInclusive<usize>) -> Result<usize> {
        let whole =
            self.formulas(1..=1)?.pop().and_then(|formula| formula.value().ok()?.to_integer());
        let message = say!("option.whole", low = *allowed.start(), high = *allowed.end());
        match whole.filter(|whole| *whole >= (*allowed.start()).into()) {
            Some(whole) => usize::try_from(whole)
                .ok()
                .filter(|count| allowed.contains(count))
                .ok_or(Error::limit(message)),
            None => Err(Error::usage(message)),
        }
    }
}

/// A method may move a part about without evaluating it. If that part has no value, the check fails
/// through no fault of the method.
fn cause_of(error: Error, request: &Request) -> Error {
    let fault = |(position, equation): (usize, &Equation)| {
        let fault = equation.difference().branches().iter().find_map(|own| own.value().err())?;
        Some(Error::from(fault).in_argument(position))
    };
    match error.kind {
        ErrorKind::Internal => {
            request.equations.iter().enumerate().find_map(fault).unwrap_or(error)
        }
        _ => error,
    }
}
