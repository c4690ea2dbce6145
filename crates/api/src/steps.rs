//! Users' own derivations.

use algebra::{Equation, Expr, Relation, Symbol};
use derivation::{Argument, Chain, Combination, Draft, ErrorKind, Outcome, Phrase, Role, say};
use language::Session;

use crate::error::{Error, Result};
use crate::formula::symbol;
use crate::notebook::compute;
use crate::{Derivation, Formula};

/// A derivation of your own. [`answer`](Self::answer) checks all its claims, and reports the first
/// error of any call before it.
///
/// Sentences are plain text, in which a formula of the cell language may stand between dollars.
/// No definition applies to it, and it is not checked.
///
/// ```
/// use resolvent_api::{Formula, Steps};
///
/// let x = Formula::parse("x")?;
/// let proof = |claimed: i32| {
///     let mut steps = Steps::new("Completing the square");
///     steps.step("Add and subtract $3^2$.");
///     steps.equal([x.pow(2) + &x * 6, (&x + 3).pow(2) - claimed]);
///     steps.answer("The least value is", -claimed)
/// };
/// assert_eq!(proof(9)?.field("value")?.to_f64()?, -9.0);
/// assert!(proof(6).unwrap_err().to_string().contains("is false"));
/// # Ok::<(), resolvent_api::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Steps {
    draft: Draft,
    defined: Vec<(Symbol, Expr)>,
    error: Option<Error>,
}

/// The number of an equation. It prints as `(1)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(derivation::Label);

impl Steps {
    /// Begins with the problem: what is added before the first step states it.
    pub fn new(title: &str) -> Self {
        let mut steps = Self { draft: Draft::default(), defined: Vec::new(), error: None };
        steps.draft = Draft::titled(steps.sentence(title));
        steps
    }

    /// Begins a numbered step.
    pub fn step(&mut self, sentence: &str) -> &mut Self {
        self.draft.begin(Role::Working);
        self.say(sentence)
    }

    /// Adds a sentence to the current step.
    pub fn say(&mut self, sentence: &str) -> &mut Self {
        let phrase = self.sentence(sentence);
        self.draft.say(phrase);
        self
    }

    /// Claims that these are equal, for all values of their letters.
    pub fn equal(&mut self, members: impl IntoIterator<Item = impl Into<Formula>>) -> &mut Self {
        self.claim(Relation::Equal, members)
    }

    /// Claims that each of these numbers is less than the next.
    pub fn less(&mut self, members: impl IntoIterator<Item = impl Into<Formula>>) -> &mut Self {
        self.claim(Relation::Less, members)
    }

    /// Shows a number with its decimal, to so many significant digits.
    pub fn decimal(&mut self, number: impl Into<Formula>, digits: u16) -> &mut Self {
        let number = number.into().0;
        let decimal = compute("", |_| {
            let latest_first = self.defined.iter().rev();
            let unfolded = latest_first
                .fold(number.clone(), |so_far, (letter, value)| so_far.substitute(*letter, value));
            Ok(unfolded.value()?.approximate(digits.max(1).into())?)
        });
        if let Some(decimal) = self.noted(decimal) {
            self.draft.show(Chain::of(number).is(decimal.to_expr()));
        }
        self
    }

    /// Names a value, works it out, and gives the letter for later claims.
    ///
    /// ```
    /// use resolvent_api::{Formula, Steps};
    ///
    /// let mut steps = Steps::new("A bound for $sqrt(2)$");
    /// let mean = steps.define("m", (Formula::from(1) + 2) / 2);
    /// steps.step("Square it.").less([2.into(), mean.pow(2)]).decimal(&mean / 7, 3);
    /// assert!(steps.answer("An upper bound is", mean).unwrap().to_string().contains("0.214"));
    /// ```
    pub fn define(&mut self, letter: &str, value: impl Into<Formula>) -> Formula {
        let value = value.into();
        let parts = symbol(letter).and_then(|letter| Ok((letter, value.simplified()?)));
        let Some((letter, simplified)) = self.noted(parts) else { return value };
        self.defined.push((letter, simplified.0.clone()));
        self.draft.define(Chain::of(letter).then(Relation::Equal, value.0).is(simplified.0));
        Formula(letter.into())
    }

    /// Numbers an equation that is given.
    pub fn given(&mut self, left: impl Into<Formula>, right: impl Into<Formula>) -> Label {
        Label(self.draft.given(Equation::new(left.into().0, right.into().0)))
    }

    /// Claims that an equation is this sum of multiples of earlier ones, and numbers it.
    ///
    /// ```
    /// use resolvent_api::{Formula, Steps};
    ///
    /// let [x, y] = [Formula::parse("x")?, Formula::parse("y")?];
    /// let mut steps = Steps::new("Sum and difference");
    /// let [sum, difference] = [steps.given(&x + &y, 7), steps.given(&x - &y, 1)];
    /// steps.step(&format!("Add {sum} and {difference}."));
    /// let mut mistaken = steps.clone();
    /// steps.derive([(1, sum), (1, difference)], &x * 2, 8);
    /// mistaken.derive([(1, sum), (1, difference)], &x * 2, 6);
    /// assert!(steps.answer("So $x$ is", 4).is_ok());
    /// assert!(mistaken.answer("So $x$ is", 3).is_err());
    /// # Ok::<(), resolvent_api::Error>(())
    /// ```
    pub fn derive(
        &mut self,
        multiples: impl IntoIterator<Item = (impl Into<Formula>, Label)>,
        left: impl Into<Formula>,
        right: impl Into<Formula>,
    ) -> Label {
        let terms = multiples.into_iter().map(|(factor, label)| (factor.into().0, label.0));
        let source = Combination { terms: terms.collect(), values: Vec::new(), divisor: 1.into() };
        Label(self.draft.derive(source, Equation::new(left.into().0, right.into().0)))
    }

    /// Ends with the answer, and runs the checker. That the claims lead to this answer is your
    /// argument, and is not checked.
    pub fn answer(mut self, sentence: &str, value: impl Into<Formula>) -> Result<Derivation> {
        let value = value.into().0;
        self.draft.begin(Role::Answer);
        self.say(sentence).draft.display(Chain::of(&value));
        let Self { draft, error, .. } = self;
        error.map_or(Ok(()), Err)?;
        compute("", |session| {
            let checked = draft.finish(Outcome::Value(value)).map_err(blame_the_author)?;
            Ok(Derivation::own(checked, session))
        })
    }

    fn claim(
        &mut self,
        relation: Relation,
        members: impl IntoIterator<Item = impl Into<Formula>>,
    ) -> &mut Self {
        if let Some(chain) = chain(relation, members.into_iter().map(|member| member.into().0)) {
            self.draft.show(chain);
        }
        self
    }

    fn sentence(&mut self, text: &str) -> Phrase {
        let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let (mut pieces, mut rest) = (Vec::new(), line.as_str());
        while let Some((words, after)) = rest.split_once('$')
            && let Some((formula, after)) = after.split_once('$')
        {
            pieces.push(Argument::Words(words.into()));
            let read = |side| compute(side, |_| Session::default().formula(side));
            let sides = self.noted(formula.split('=').map(read).collect::<Result<Vec<_>>>());
            let chain = sides.and_then(|sides| chain(Relation::Equal, sides));
            pieces.extend(chain.map(Chain::supposed));
            rest = after;
        }
        pieces.push(Argument::Words(rest.into()));
        say!("api.words", words = Argument::Joined(pieces))
    }

    fn noted<T>(&mut self, outcome: Result<T>) -> Option<T> {
        outcome.map_err(|error| self.error.get_or_insert(error)).ok()
    }
}

fn chain(relation: Relation, members: impl IntoIterator<Item = Expr>) -> Option<Chain> {
    let mut members = members.into_iter();
    let first = Chain::of(members.next()?);
    Some(members.fold(first, |chain, next| chain.then(relation, next)))
}

/// To the checker, a false step is a fault in resolvent.
fn blame_the_author(error: derivation::Error) -> derivation::Error {
    let is_rejected = matches!(error.kind, ErrorKind::Internal | ErrorKind::Unsupported);
    match error.message.argument("formula").filter(|_| is_rejected) {
        Some(formula) => derivation::Error::domain(say!("api.unproved", formula)),
        None => error,
    }
}

impl std::fmt::Display for Label {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "({})", self.0.0)
    }
}
