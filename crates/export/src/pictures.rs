//! The files that go with a document, and the warnings that come up on the way.

use std::fs;
use std::path::PathBuf;

use base64::prelude::{BASE64_STANDARD, Engine};
use derivation::{Figure, Language, Phrase, say};
use percent_encoding::percent_decode_str;

use crate::format::Format;
use crate::pdf::compile;

pub(crate) struct Assets {
    /// The folder of `files`, in characters that every format takes as they are.
    prefix: String,
    pub(crate) format: Format,
    source_folder: Option<PathBuf>,
    /// The cell being read.
    pub(crate) cell: usize,
    pub(crate) files: Vec<(String, Vec<u8>)>,
    pub(crate) warnings: Vec<Phrase>,
}

impl Assets {
    pub(crate) fn new(stem: &str, format: Format, source_folder: Option<PathBuf>) -> Self {
        let safe = |c: char| {
            if c.is_ascii_alphanumeric() || c == '-' {
                c.to_string()
            } else {
                format!("-{:x}", u32::from(c))
            }
        };
        let prefix = stem.chars().take(40).map(safe).collect::<String>() + "-figures";
        Self { prefix, format, source_folder, cell: 0, files: Vec::new(), warnings: Vec::new() }
    }

    pub(crate) fn warn(&mut self, warning: Phrase) {
        self.warnings.push(say!("export.in-cell", cell = self.cell, warning));
    }

    pub(crate) fn leave_out(&mut self, name: &str, cause: Phrase) {
        self.warn(say!("export.image", name = name.chars().take(60).collect::<String>(), cause));
    }

    pub(crate) fn figure(&mut self, figure: &Figure, language: Language) -> Option<String> {
        let svg = if self.format.is_slides() { render::svg_for_slide } else { render::svg };
        self.store(svg(figure, language).into_bytes(), "plot")
    }

    /// Stores the first rendering of an output that this kind of document can hold.
    pub(crate) fn first_of(&mut self, renderings: &[Vec<u8>]) -> Option<String> {
        let is_held = |own: &&Vec<u8>| self.format != Format::Html || extension(own) != Some("pdf");
        self.store(renderings.iter().find(is_held).or(renderings.first())?.clone(), "output")
    }

    /// Stores the image that a Markdown cell names.
    pub(crate) fn image(
        &mut self,
        address: &str,
        attachments: &[(String, Vec<u8>)],
    ) -> Option<String> {
        let found = self.find(address, attachments).map_err(|cause| self.leave_out(address, cause));
        self.store(found.ok()?, address)
    }

    fn find(&self, address: &str, attachments: &[(String, Vec<u8>)]) -> Result<Vec<u8>, Phrase> {
        let (decoded, missing) =
            (percent_decode_str(address).decode_utf8_lossy(), || say!("export.image-missing"));
        if let Some(name) = decoded.strip_prefix("attachment:") {
            let is_named =
                |own: &&(String, Vec<u8>)| own.0 == name || own.0 == address["attachment:".len()..];
            return attachments.iter().find(is_named).map(|own| own.1.clone()).ok_or_else(missing);
        }
        if let Some((_, data)) = decoded.strip_prefix("data:").and_then(|rest| rest.split_once(','))
        {
            return Ok(BASE64_STANDARD.decode(data).unwrap_or_else(|_| data.into()));
        }
        if decoded.contains("://") || decoded.starts_with("//") {
            return Err(say!("export.image-remote"));
        }
        let folder = self
            .source_folder
            .as_ref()
            .and_then(|folder| folder.canonicalize().ok())
            .ok_or_else(missing)?;
        let path = folder.join(&*decoded).canonicalize().map_err(|_| missing())?;
        if !path.starts_with(&folder) {
            return Err(say!("export.image-outside"));
        }
        Some(path)
            .filter(|path| path.is_file())
            .and_then(|path| fs::read(path).ok())
            .ok_or_else(missing)
    }

    /// pdfLaTeX gets as PDF what it cannot read, and nothing that is damaged.
    fn store(&mut self, mut bytes: Vec<u8>, name: &str) -> Option<String> {
        if extension(&bytes) == Some("svg") {
            bytes = self.self_contained(&bytes).unwrap_or(bytes);
        }
        let stored = match (extension(&bytes), self.format) {
            (Some("pdf"), Format::Html) => None,
            (Some("png" | "jpg" | "pdf"), Format::Latex) if picture_as_pdf(&bytes).is_none() => {
                None
            }
            (Some("svg" | "gif" | "webp"), Format::Latex) => {
                picture_as_pdf(&bytes).map(|pdf| ("pdf", pdf))
            }
            (found, _) => found.map(|extension| (extension, bytes)),
        };
        let Some((extension, bytes)) = stored else {
            self.leave_out(name, say!("export.image-format"));
            return None;
        };
        let file = format!("{}/{}.{extension}", self.prefix, self.files.len() + 1);
        self.files.push((file.clone(), bytes));
        Some(file)
    }

    /// An SVG with the images that it links to inside it, or else without them.
    fn self_contained(&mut self, svg: &[u8]) -> Option<Vec<u8>> {
        let source = str::from_utf8(svg).ok().filter(|own| own.contains("href"))?;
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        let tree = roxmltree::Document::parse_with_options(source, options).ok()?;
        let (mut text, mut done) = (String::new(), 0);
        for image in
            tree.descendants().filter(|own| ["image", "feImage"].contains(&own.tag_name().name()))
        {
            let is_outward = |own: &roxmltree::Attribute| {
                own.name() == "href"
                    && !own.value().starts_with("data:")
                    && !own.value().starts_with('#')
            };
            let Some(link) =
                image.attributes().find(is_outward).filter(|own| own.range().start >= done)
            else {
                continue;
            };
            let is_raster =
                |own: &Vec<u8>| extension(own).is_some_and(|own| !["svg", "pdf"].contains(&own));
            let found = self.find(link.value(), &[]).and_then(|own| {
                Some(own).filter(is_raster).ok_or_else(|| say!("export.image-format"))
            });
            let inside = found.map_err(|cause| self.leave_out(link.value(), cause)).ok();
            let name = source.get(link.range())?.split('=').next()?;
            text += source.get(done..link.range().start)?;
            text.extend(inside.map(|own| format!("{name}=\"{}\"", as_address(&own))));
            done = link.range().end;
        }
        Some((text + source.get(done..)?).into_bytes())
    }
}

/// A `data:` address that holds the picture.
pub(crate) fn as_address(bytes: &[u8]) -> String {
    let kind = match extension(bytes).unwrap_or_default() {
        "svg" => "svg+xml",
        "jpg" => "jpeg",
        other => other,
    };
    format!("data:image/{kind};base64,{}", BASE64_STANDARD.encode(bytes))
}

/// The kind of picture, by its first bytes.
pub(crate) fn extension(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => Some("png"),
        [0xff, 0xd8, 0xff, ..] => Some("jpg"),
        [b'G', b'I', b'F', b'8', ..] => Some("gif"),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some("webp"),
        [b'%', b'P', b'D', b'F', ..] => Some("pdf"),
        _ => bytes.windows(4).take(4096).any(|window| window == b"<svg").then_some("svg"),
    }
}

/// A picture on a page of its own size.
pub fn picture_as_pdf(bytes: &[u8]) -> Option<Vec<u8>> {
    let file = format!("picture.{}", extension(bytes)?);
    let source = format!("#set page(width: auto, height: auto, margin: 0pt)\n#image(\"{file}\")");
    compile(&source, &[(file, bytes.to_vec())], |pages| Some(pages.clone())).ok()
}
