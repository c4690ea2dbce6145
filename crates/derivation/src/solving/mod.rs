//! Solving as a tree of moves. The root is the problem as it was typed; each edge is a [`Move`], which
//! is checked as it is made; and the checker computes the set of solutions from the leaves. A method
//! chooses the moves, and has no way to state another answer.

mod answer;
mod cases_page;
mod census;
mod chart;
mod coefficients;
mod comparison;
mod completeness;
mod consequences;
mod direction;
mod discussion;
mod equivalence;
mod exceptions;
mod gathering;
mod inversion;
mod isolation;
mod judge;
mod leaves;
mod lemmas;
mod linear_system;
mod moves;
mod node;
mod page;
mod patch;
mod pieces;
mod ranges;
mod record;
mod sections;
mod sieve;
mod sign_table;
mod splits;
mod statement;
mod survey;
mod system_page;
#[cfg(test)]
mod tests;
mod tree;

pub use self::answer::{Answer, Solutions};
pub use self::chart::factors;
pub use self::comparison::{Comparison, Reading};
pub use self::discussion::{Case, Discussion, Finding};
pub use self::exceptions::Exception;
pub use self::inversion::range;
pub use self::lemmas::{Lemma, Lemmas};
pub use self::moves::{
    Census, Consequence, Counted, Crossing, Family, Isolation, Leaf, Monotone, Move, Theorem,
};
pub use self::node::{Goal, Guard, Reason};
pub use self::page::{Entry, Notation, Search, Solved};
pub(crate) use self::record::Solving;
pub use self::record::{Event, Inference};
pub use self::sieve::Trial;
pub use self::sign_table::SignTable;
pub use self::statement::{Problem, Statement, periodic};
pub use self::survey::{Question, Survey};
pub use self::system_page::{MAX_INLINE, as_root};
