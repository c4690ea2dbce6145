//! The forms that a document can take.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Pdf,
    /// A PDF in which the steps appear one by one.
    Slides,
    /// The same with each slide on one page.
    SlideHandout,
    Html,
    Latex,
    Markdown,
    Typst,
}

impl Format {
    /// Those that an extension names.
    pub const ALL: [Self; 5] = [Self::Pdf, Self::Html, Self::Latex, Self::Markdown, Self::Typst];

    pub fn is_slides(self) -> bool {
        matches!(self, Self::Slides | Self::SlideHandout)
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Pdf | Self::Slides | Self::SlideHandout => "pdf",
            Self::Html => "html",
            Self::Latex => "tex",
            Self::Markdown => "md",
            Self::Typst => "typ",
        }
    }
}
