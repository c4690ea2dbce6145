//! The quadratic formula.

use algebra::Value;

use crate::board::Board;

/// A square root of a formula in letters, if it needs no radical over them.
pub(super) fn plain_root(board: &Board, square: &Value) -> Option<Value> {
    let has_letters = !square.is_constant() && !board.is_abbreviated(square);
    has_letters.then(|| square.either_sqrt().ok()).flatten().filter(Value::is_simple)
}
