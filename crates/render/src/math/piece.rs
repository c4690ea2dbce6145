use std::ops::Add;

/// The source of part of a formula, and an estimate of its width in digits.
#[derive(Clone, Debug, Default)]
pub(crate) struct Piece {
    pub(crate) text: String,
    pub(crate) width: f32,
    pub(super) is_tall: bool,
}

impl Piece {
    pub(super) fn new(text: impl Into<String>, width: f32) -> Self {
        Self { text: text.into(), width, is_tall: false }
    }
}

impl Add for Piece {
    type Output = Self;

    fn add(mut self, next: Self) -> Self {
        let before_word = self.text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let ends_in_command = before_word.ends_with('\\') && before_word.len() < self.text.len();
        if ends_in_command && next.text.starts_with(|c: char| c.is_alphanumeric()) {
            self.text.push(' ');
        }
        self.text.push_str(&next.text);
        Self {
            text: self.text,
            width: self.width + next.width,
            is_tall: self.is_tall || next.is_tall,
        }
    }
}

impl std::iter::Sum for Piece {
    fn sum<I: Iterator<Item = Self>>(pieces: I) -> Self {
        pieces.fold(Self::default(), Add::add)
    }
}
