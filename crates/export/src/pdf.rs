//! Running Typst. It sees the fonts built into this program and the files handed to it, and nothing
//! else.

use std::sync::LazyLock;

use itertools::Itertools;
use typst::diag::{FileError, FileResult, SourceDiagnostic};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, Source};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt, World, WorldExt};
use typst_layout::PagedDocument;

static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| LazyHash::new(Library::default()));
static FONTS: LazyLock<Vec<Font>> = LazyLock::new(|| {
    let files = typst_assets::fonts().chain([dejavu::sans::regular()]);
    files.filter_map(|file| Font::new(Bytes::new(file), 0)).collect()
});
static BOOK: LazyLock<LazyHash<FontBook>> =
    LazyLock::new(|| LazyHash::new(FontBook::from_fonts(&*FONTS)));

pub(crate) struct Failure {
    pub(crate) message: String,
    /// Where in the source it arose, and the calls that led there.
    pub(crate) places: Vec<usize>,
}

struct Sandbox<'a> {
    source: Source,
    files: &'a [(String, Vec<u8>)],
}

/// `arrange` may make other pages out of those that were laid out, which then get no tags.
pub(crate) fn compile(
    source: &str,
    files: &[(String, Vec<u8>)],
    arrange: impl FnOnce(&PagedDocument) -> Option<PagedDocument>,
) -> Result<Vec<u8>, Failure> {
    let sandbox = Sandbox { source: Source::detached(source), files };
    let laid_out = typst::compile::<PagedDocument>(&sandbox).output;
    let pages = laid_out.map_err(|errors| sandbox.failure(errors.first()))?;
    let arranged = arrange(&pages);
    let written = |pages, tagged| {
        typst_pdf::pdf(pages, &typst_pdf::PdfOptions { tagged, ..Default::default() })
    };
    let pdf = match &arranged {
        Some(others) => written(others, false),
        // Typst cannot tag every arrangement of content.
        None => written(&pages, true).or_else(|_| written(&pages, false)),
    };
    let pdf = pdf.map_err(|errors| sandbox.failure(errors.first()));
    // Freeing all this takes a while, and nobody need wait for it.
    std::thread::spawn(move || {
        drop((pages, arranged, sandbox.source));
        typst::comemo::evict(0);
    });
    pdf
}

/// The file of the font for mathematics.
pub(crate) fn mathematical_font() -> &'static [u8] {
    let is_wanted = |own: &&Font| {
        own.info().family.ends_with("Math") && own.info().variant.weight.to_number() == 450
    };
    FONTS.iter().find(is_wanted).map_or(&[], |own| own.data().as_slice())
}

pub(crate) fn missing_characters(text: &str) -> Vec<String> {
    let is_invisible = |c: &char| {
        c.is_whitespace()
            || matches!(c, '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
    };
    let unusual = text.chars().filter(|c| !c.is_ascii() && !is_invisible(c)).unique();
    let missing =
        unusual.filter(|c| !FONTS.iter().any(|font| font.info().coverage.contains(u32::from(*c))));
    missing.take(20).map(String::from).collect()
}

impl Sandbox<'_> {
    fn failure(&self, error: Option<&SourceDiagnostic>) -> Failure {
        let Some(error) = error else {
            return Failure { message: String::new(), places: Vec::new() };
        };
        let calls = error.trace.iter().map(|call| self.range(call.span));
        let places =
            [self.range(error.span)].into_iter().chain(calls).flatten().map(|range| range.start);
        Failure { message: error.message.to_string(), places: places.collect() }
    }
}

impl World for Sandbox<'_> {
    fn library(&self) -> &LazyHash<Library> {
        &LIBRARY
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &BOOK
    }

    fn main(&self) -> FileId {
        self.source.id()
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        if id == self.main() { Ok(self.source.clone()) } else { Err(FileError::AccessDenied) }
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        let file = self.files.iter().find(|file| file.0 == id.get().vpath().get_without_slash());
        file.map(|file| Bytes::new(file.1.clone())).ok_or(FileError::AccessDenied)
    }

    fn font(&self, index: usize) -> Option<Font> {
        FONTS.get(index).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}
