use algebra::Proof;

use crate::{Chain, Claim, Figure, Language, Outcome, Phrase, Trust};

/// A checked derivation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Derivation {
    pub title: Option<Phrase>,
    pub steps: Vec<Step>,
    pub outcome: Outcome,
    pub language: Language,
    /// The weakest proof among all its steps, hidden ones included.
    pub proof: Option<Proof>,
    /// What its steps take on trust, hidden ones included.
    pub rests_on: Vec<Trust>,
    /// The sentence for the footer, where the checker has derived the answer itself.
    pub verdict: Option<Phrase>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub role: Role,
    pub parts: Vec<Part>,
    /// The weakest proof among its claims; none if it claims nothing.
    pub proof: Option<Proof>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Problem,
    Working,
    Answer,
    Test,
    Remark,
    Plot,
    /// A problem that is set, by its number.
    Exercise(usize),
    /// Its inner steps are a whole derivation.
    Solution(usize),
}

#[derive(Clone, Debug)]
pub enum Part {
    Text(Phrase),
    /// One item of a list.
    Item(Phrase),
    Claim(Claim),
    /// Checked like any other claim, but too long to show.
    Silent(Claim),
    /// A displayed formula that asserts nothing: the problem, a method's rule, a condition.
    Formula(Chain),
    Figure(Figure),
    /// The step relies on this, and the checker has not established it.
    Trusted(Trust),
}

/// How much of a derivation is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    #[default]
    Full,
    /// Without inner steps, tests and remarks.
    Short,
    /// The problem and the answer.
    Result,
}

impl Derivation {
    pub fn reduced_to(mut self, detail: Detail) -> Self {
        reduce(&mut self.steps, detail);
        self
    }
}

fn reduce(steps: &mut Vec<Step>, detail: Detail) {
    steps.retain(|step| match step.role {
        Role::Problem | Role::Answer | Role::Plot | Role::Exercise(_) | Role::Solution(_) => true,
        Role::Working => detail != Detail::Result,
        Role::Test | Role::Remark => detail == Detail::Full,
    });
    for step in steps {
        if matches!(step.role, Role::Solution(_)) {
            reduce(&mut step.steps, detail);
        } else if detail == Detail::Short {
            // The last inner step says what the others arrived at.
            step.steps.drain(..step.steps.len().saturating_sub(1));
        }
    }
}
