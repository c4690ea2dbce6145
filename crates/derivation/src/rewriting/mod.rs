//! A formula, or the two sides of an equation, rewritten line by line. Each side equals its first form
//! wherever the first line has a value and the assumptions hold, and has a value there itself.

mod edit;
mod frozen;
mod ledger;
mod line;
mod premises;

pub use self::edit::{Edit, Path, part_at};
pub use self::frozen::Frozen;
pub(crate) use self::ledger::Ledger;
pub use self::line::{Line, Opening};
pub use self::premises::Premises;
