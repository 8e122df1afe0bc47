//! Writes the file: the pages, an attachment and the document's properties.

use lopdf::{Object, Stream, dictionary, text_string};
use printpdf::{PdfParseErrorSeverity, PdfSaveOptions};

use super::{Attachment, Document, Error, draw::draw, pages::lay_out, text::Fonts};

pub fn write(document: &Document, attachment: Option<&Attachment>) -> Result<Vec<u8>, Error> {
    let fonts = Fonts::load()?;
    let mut warnings = Vec::new();
    let mut file = draw(lay_out(document, &fonts), &fonts).to_lopdf_document(&PdfSaveOptions::default(), &mut warnings);
    if warnings.iter().any(|warning| warning.severity == PdfParseErrorSeverity::Error) {
        return Err(Error("a font or a page could not be written"));
    }
    file.version = "1.7".to_owned();
    file.compress();

    let unwritable = Error("the file could not be put together");
    if let Some(attachment) = attachment {
        attach(&mut file, attachment).map_err(|_| unwritable)?;
    }
    describe(&mut file, document).map_err(|_| unwritable)?;
    let mut bytes = Vec::new();
    file.save_to(&mut bytes).map_err(|_| unwritable)?;
    Ok(bytes)
}

fn attach(file: &mut lopdf::Document, attachment: &Attachment) -> lopdf::Result<()> {
    let Attachment { name, media_type, description, bytes } = *attachment;
    let properties = dictionary! {
        "Type" => "EmbeddedFile",
        "Subtype" => media_type,
        "Params" => dictionary! { "Size" => bytes.len() as i64 },
    };
    let content = file.add_object(Stream::new(properties, bytes.to_vec()));
    let attachment = file.add_object(dictionary! {
        "Type" => "Filespec",
        "F" => text_string(name),
        "UF" => text_string(name),
        "Desc" => text_string(description),
        "EF" => dictionary! { "F" => content },
    });
    let names = dictionary! { "Names" => vec![text_string(name), attachment.into()] };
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
    file.catalog_mut()?.set("Lang", text_string(document.tongue.tag));
    Ok(())
}
