//! Derivations, and their results as typed values.

use std::fmt;

use algebra::Equation;
use algebra::budget::Interrupt;
use derivation::{Chain, Draft, Outcome, say};
use language::Session;
use serde_json::Value;

use crate::display;
use crate::error::Result;
use crate::formula::{Formula, symbol};
use crate::notebook::{compute, with_session};

/// Runs a cell, and gives the derivation of its last statement.
///
/// The cell sees the notebook's definitions and settings. What it defines lasts only to its end.
///
/// ```
/// let cubic = resolvent_api::run("f := x^3 - 15x - 4\n%cardano f")?;
/// assert_eq!(cubic.roots()?.len(), 3);
/// assert!(cubic.latex().contains(r"\sqrt[3]"));
/// # Ok::<(), resolvent_api::Error>(())
/// ```
pub fn run(cell: &str) -> Result<Derivation> {
    with_session(cell, |mut session| {
        let mut last = None;
        session.run(cell, &Interrupt::default(), |output| {
            if output.export.is_some() {
                return Err(derivation::Error::usage(say!("api.no-export")));
            }
            last = output.is_last.then(|| Derivation::of(output.command, output.derivation));
            Ok(())
        })?;
        session.limited(|| last.ok_or_else(|| derivation::Error::usage(say!("api.nothing"))))
    })
}

/// Solves `left = right` for a letter, as `%solve` does.
///
/// ```
/// use resolvent_api::{Formula, solve};
///
/// let x = Formula::parse("x")?;
/// let roots = solve((&x + 2).sqrt(), &x, "x")?.roots()?;
/// assert_eq!(roots.len(), 1);
/// assert_eq!(roots[0].exact, Some(2.into()));
/// # Ok::<(), resolvent_api::Error>(())
/// ```
pub fn solve(
    left: impl Into<Formula>,
    right: impl Into<Formula>,
    letter: &str,
) -> Result<Derivation> {
    let (equation, letter) = (Equation::new(left.into().0, right.into().0), symbol(letter)?);
    compute("", |session| {
        Ok(Derivation::of(
            "solve",
            session.derive(
                |request| solver::solve(request, &Default::default(), None),
                vec![equation],
                letter,
            )?,
        ))
    })
}

/// A derivation in which every claim has been checked. It prints as plain text.
#[derive(Clone)]
pub struct Derivation {
    steps: derivation::Derivation,
    json: Value,
}

/// A root of an equation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root {
    /// Its closed form, if it has one.
    pub exact: Option<Formula>,
    /// Its real and imaginary part, correctly rounded; none where letters remain.
    pub decimal: Option<(Formula, Formula)>,
    /// How often it is a root.
    pub multiplicity: usize,
    /// Any whole multiple of this may be added to it.
    pub period: Option<Formula>,
    /// The conditions under which it is a root, in plain syntax.
    pub provided: Vec<String>,
}

impl Derivation {
    fn of(command: &str, steps: derivation::Derivation) -> Self {
        Self { json: render::json(command, &steps), steps }
    }

    /// One that no command has made.
    pub(crate) fn own(mut steps: derivation::Derivation, session: &Session) -> Self {
        steps.language = session.language();
        Self::of("rust", steps)
    }

    /// A formula of the result, by its name in the JSON: `value`, `resultant`, `quotient`, …
    ///
    /// ```
    /// let scheme = resolvent_api::run("%horner x^3 - 2 --at 3")?;
    /// assert_eq!(scheme.field("value")?, 25.into());
    /// assert_eq!(scheme.field("resultant").unwrap_err().kind(), "usage");
    /// # Ok::<(), resolvent_api::Error>(())
    /// ```
    pub fn field(&self, name: &str) -> Result<Formula> {
        self.read(name, formula)
    }

    /// The values that an iteration went through, as they are shown, without the start.
    pub fn iterates(&self) -> Result<Vec<Formula>> {
        self.read("iterates", |list| each(list, formula))
    }

    /// The roots that were found. See also [`is_complete`](Self::is_complete).
    pub fn roots(&self) -> Result<Vec<Root>> {
        self.read("roots", |list| each(list, root))
    }

    /// False if there may be solutions beyond [`roots`](Self::roots): whole intervals, special
    /// cases of a parameter, or roots outside the range that was searched. The JSON says which.
    ///
    /// ```
    /// assert!(resolvent_api::run("x^2 = 1")?.is_complete());
    /// assert!(!resolvent_api::run("abs(x) = x")?.is_complete());
    /// # Ok::<(), resolvent_api::Error>(())
    /// ```
    pub fn is_complete(&self) -> bool {
        let result = &self.json["result"];
        result["complete"] != false && result["all"] != true && result["cases"].is_null()
    }

    pub(crate) fn factors(&self) -> Result<Vec<(Formula, usize)>> {
        self.read("factors", |list| each(list, |pair| Some((formula(&pair[0])?, count(&pair[1])?))))
    }

    fn read<T: Send>(
        &self,
        name: &str,
        read: impl FnOnce(&Value) -> Option<T> + Send,
    ) -> Result<T> {
        compute("", |_| {
            read(&self.json["result"][name])
                .ok_or_else(|| derivation::Error::usage(say!("api.no-field", name)))
        })
    }

    /// All of it, as `resolvent eval --format json` prints it.
    pub fn json(&self) -> String {
        self.json.to_string()
    }

    /// As Markdown, with LaTeX between dollars.
    pub fn markdown(&self) -> String {
        render::markdown::document(&self.steps)
    }

    /// As LaTeX for the body of a paper, without plots.
    pub fn latex(&self) -> String {
        render::latex::document(&self.steps, &mut |_| None)
    }

    /// Typesets this under the cell, with its plots. A loop may show any number.
    pub fn show(&self) {
        display::show(&self.steps, &self.json);
    }

    /// What evcxr calls on the value that ends a cell.
    pub fn evcxr_display(&self) {
        self.show();
    }
}

/// The letters of a result are final, so no definition applies to them.
fn formula(text: &Value) -> Option<Formula> {
    Session::default().formula(text.as_str()?).ok().map(Formula)
}

fn optional(text: &Value) -> Option<Option<Formula>> {
    if text.is_null() { Some(None) } else { formula(text).map(Some) }
}

fn count(number: &Value) -> Option<usize> {
    number.as_u64()?.try_into().ok()
}

fn each<T>(list: &Value, read: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    list.as_array()?.iter().map(read).collect()
}

fn root(root: &Value) -> Option<Root> {
    let provided = &root["provided"];
    let conditions = provided.as_array().map_or(std::slice::from_ref(provided), Vec::as_slice);
    Some(Root {
        exact: optional(&root["exact"])?,
        decimal: optional(&root["re"])?.zip(optional(&root["im"])?),
        multiplicity: count(&root["multiplicity"])?,
        period: optional(&root["period"])?,
        provided: conditions.iter().filter_map(Value::as_str).map(String::from).collect(),
    })
}

impl fmt::Display for Derivation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&render::text(&self.steps))
    }
}

impl fmt::Debug for Derivation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Formula {
    /// Typesets this under the cell.
    pub fn show(&self) {
        let shown = compute("", |session| {
            let mut draft = Draft::default();
            draft.display(Chain::of(&self.0));
            let derivation = draft.finish(Outcome::Value(self.0.clone()))?;
            Ok(Derivation::own(derivation, session))
        });
        shown.map_or_else(|error| eprintln!("{error}"), |shown| shown.show());
    }
}
