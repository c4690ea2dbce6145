//! Solving as a tree of moves. The root is the problem as it was typed; each edge is a [`Move`], which
//! is checked as it is made; and the checker computes the set of solutions from the leaves. A method
//! chooses the moves, and has no way to state another answer.

mod answer;
mod cases;
mod cases_page;
mod census;
mod chart;
mod coefficients;
mod comparison;
mod completeness;
mod conclusion;
mod consequences;
mod degrees;
mod direction;
mod discussion;
mod equivalence;
mod event;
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
mod solved;
mod splits;
mod state;
mod statement;
mod survey;
mod system_page;
#[cfg(test)]
mod tests;
mod theorem;
mod tree;

pub use self::answer::{Answer, Exception, Solutions};
pub use self::cases::{Case, Discussion, Finding};
pub use self::chart::factors;
pub use self::comparison::{Comparison, Reading};
pub use self::event::{Event, Inference};
pub use self::inversion::range;
pub use self::lemmas::{Lemma, Lemmas};
pub use self::moves::{Census, Consequence, Crossing, Family, Isolation, Leaf, Monotone, Move};
pub use self::node::{Goal, Guard, Reason, Trial};
pub use self::page::Notation;
pub use self::sign_table::SignTable;
pub use self::solved::{Entry, Search, Solved};
pub(crate) use self::state::Solving;
pub use self::statement::{Problem, Statement, periodic};
pub use self::survey::{Question, Survey};
pub use self::system_page::MAX_INLINE;
pub use self::theorem::Theorem;
pub use crate::root::as_root;
