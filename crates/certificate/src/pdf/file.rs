//! Writes the unsigned file: the pages, the attached statement and the document's properties.

use lopdf::{Object, Stream, dictionary, text_string};
use printpdf::{PdfParseErrorSeverity, PdfSaveOptions};

use super::{Document, draw::draw, pages::lay_out, text::Fonts};
use crate::Error;

pub const ATTACHMENT: &str = "statement.json";

pub fn write(document: &Document, statement: &[u8]) -> Result<Vec<u8>, Error> {
    let fonts = Fonts::load()?;
    let mut warnings = Vec::new();
    let mut file = draw(lay_out(document, &fonts), &fonts).to_lopdf_document(&PdfSaveOptions::default(), &mut warnings);
    if warnings.iter().any(|warning| warning.severity == PdfParseErrorSeverity::Error) {
        return Err(Error::Drawing("a font or a page could not be written"));
    }
    file.version = "1.7".to_owned();
    file.compress();

    let unwritable = Error::Drawing("the file could not be put together");
    // After compression: verification reads the statement straight from the file's bytes.
    attach(&mut file, statement).map_err(|_| unwritable.clone())?;
    describe(&mut file, document).map_err(|_| unwritable.clone())?;
    let mut bytes = Vec::new();
    file.save_to(&mut bytes).map_err(|_| unwritable)?;
    Ok(bytes)
}

fn attach(file: &mut lopdf::Document, statement: &[u8]) -> lopdf::Result<()> {
    let properties = dictionary! {
        "Type" => "EmbeddedFile",
        "Subtype" => "application/json",
        "Params" => dictionary! { "Size" => statement.len() as i64 },
    };
    let content = file.add_object(Stream::new(properties, statement.to_vec()));
    let attachment = file.add_object(dictionary! {
        "Type" => "Filespec",
        "F" => text_string(ATTACHMENT),
        "UF" => text_string(ATTACHMENT),
        "Desc" => text_string("The certificate's statement, as JSON"),
        "EF" => dictionary! { "F" => content },
    });
    let names = dictionary! { "Names" => vec![text_string(ATTACHMENT), attachment.into()] };
    file.catalog_mut()?.set("Names", dictionary! { "EmbeddedFiles" => names });
    Ok(())
}

/// Replaces printpdf's properties, which date the file to 1970 and name a print standard.
fn describe(file: &mut lopdf::Document, document: &Document) -> lopdf::Result<()> {
    let info = file.trailer.get(b"Info")?.as_reference()?;
    let properties = dictionary! {
        "Title" => text_string(&document.title),
        "Producer" => text_string("Erasure Desk"),
        "CreationDate" => Object::string_literal(document.created.format("D:%Y%m%d%H%M%SZ").to_string()),
    };
    file.set_object(info, properties);
    file.catalog_mut()?.set("Lang", text_string("en-GB"));
    Ok(())
}
