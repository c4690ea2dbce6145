//! The files that go with a document, and the warnings that come up on the way.

use std::fs;
use std::path::PathBuf;

use base64::prelude::{BASE64_STANDARD, Engine};
use derivation::{Figure, Language, Phrase, say};
use percent_encoding::percent_decode_str;

use crate::{Format, pdf};

pub(crate) struct Assets {
    /// The folder of `files`, in characters that every format takes as they are.
    prefix: String,
    format: Format,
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
        self.store(render::svg(figure, language).into_bytes(), "plot")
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

    /// pdfLaTeX gets as PDF what it cannot read.
    pub(crate) fn store(&mut self, bytes: Vec<u8>, name: &str) -> Option<String> {
        let stored = match (extension(&bytes), self.format) {
            (Some("svg" | "gif" | "webp"), Format::Latex) => {
                pdf::of_picture(&bytes).map(|pdf| ("pdf", pdf))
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
