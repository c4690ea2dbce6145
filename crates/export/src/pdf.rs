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

use crate::pictures;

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

pub(crate) fn compile(source: &str, files: &[(String, Vec<u8>)]) -> Result<Vec<u8>, Failure> {
    let sandbox = Sandbox { source: Source::detached(source), files };
    // Tags would double the time, and Typst cannot tag a formula without a description of it.
    let options = typst_pdf::PdfOptions { tagged: false, ..Default::default() };
    let pages = typst::compile::<PagedDocument>(&sandbox).output;
    let pdf =
        pages.as_ref().map_err(Clone::clone).and_then(|pages| typst_pdf::pdf(pages, &options));
    let pdf = pdf.map_err(|errors| sandbox.failure(errors.first()));
    // Freeing all this takes a while, and nobody need wait for it.
    std::thread::spawn(move || {
        drop((pages, sandbox.source));
        typst::comemo::evict(0);
    });
    pdf
}

/// A picture on a page of its own size.
pub fn of_picture(bytes: &[u8]) -> Option<Vec<u8>> {
    let file = format!("picture.{}", pictures::extension(bytes)?);
    let source = format!("#set page(width: auto, height: auto, margin: 0pt)\n#image(\"{file}\")");
    compile(&source, &[(file, bytes.to_vec())]).ok()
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
