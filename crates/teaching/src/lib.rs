//! What a teacher does besides solving: judging a student's working, giving hints, and setting exercises.

pub mod checking;
pub mod exercises;
pub mod hints;
pub mod matrix_working;
