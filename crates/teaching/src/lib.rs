//! What a teacher does besides solving: judging a student's working, and setting exercises.

pub mod checking;
pub mod exercises;
pub mod matrix_working;
