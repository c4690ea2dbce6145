//! Where the text of a column stands.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    Left,
    Centre,
    Right,
}

impl Side {
    /// As LaTeX names a column.
    pub(crate) fn letter(self) -> char {
        match self {
            Self::Left => 'l',
            Self::Centre => 'c',
            Self::Right => 'r',
        }
    }

    /// In CSS and in Typst.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Centre => "center",
            Self::Right => "right",
        }
    }
}
