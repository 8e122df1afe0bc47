//! A letter on paper.

use chrono::{DateTime, Utc};
use law::letter::Letter;
use paper::{BODY, Block, Cell, Document, HAIRLINE, HEADING, Row, SMALL, STRONG, Style, Tongue, WIDTH};

use crate::Result;

const TEXT: Style = Style { size: 10.0, ..BODY };
const GERMAN: Tongue = Tongue {
    tag: "de-DE",
    page_of: ["Seite", "von"],
    code_note: "[U+…] ist die Unicode-Nummer eines Zeichens, das hier nicht dargestellt werden kann.",
};
const FRENCH: Tongue = Tongue {
    tag: "fr-FR",
    page_of: ["Page", "sur"],
    code_note: "[U+…] est le numéro Unicode d’un caractère qui ne peut pas être affiché ici.",
};
/// The closing formula and the signature never stand alone on a page.
const LAST_PARAGRAPHS: usize = 3;

pub(super) fn write(letter: &Letter, reference: &str, now: DateTime<Utc>, is_practice: bool) -> Result<Vec<u8>> {
    let mut paragraphs: Vec<Vec<Row>> = letter.body.split("\n\n").map(paragraph).collect();
    if let Some(signature) = paragraphs.iter_mut().skip(1).last().and_then(|rows| rows.first_mut()) {
        signature.above = 14.0;
    }
    let ending = paragraphs.split_off(paragraphs.len().saturating_sub(LAST_PARAGRAPHS));
    paragraphs.push(ending.into_iter().flatten().map(Row::kept_with_next).collect());
    let practice = letter.language.pick(
        "PRACTICE ONLY · Made-up data",
        "NUR ZUR ÜBUNG · Erfundene Daten",
        "EXERCICE · Données fictives",
    );
    let document = Document {
        title: reference.into(),
        created: now,
        banner: is_practice.then_some(practice),
        footer: format!("{} · {reference}", letter.organisation),
        tongue: letter.language.pick(Tongue::ENGLISH, GERMAN, FRENCH),
        blocks: [head(letter)].into_iter().chain(paragraphs).map(Block::from).collect(),
    };
    Ok(paper::write(&document, None)?)
}

fn head(letter: &Letter) -> Vec<Row> {
    let mut rows = vec![
        Row::text(&letter.organisation, Style { size: 14.0, ..HEADING }).padded(0.0, 1.0),
        Row::text(letter.sender.join(" · "), SMALL).padded(0.0, 6.0).ruled(HAIRLINE),
        Row::gap(26.0),
    ];
    rows.extend(letter.addressee.iter().map(|line| Row::text(line, TEXT).padded(0.0, 0.0)));
    rows.push(Row::new([Cell::new(&letter.date, TEXT, 0.0, WIDTH).flush_right()]).padded(10.0, 12.0));
    rows.push(Row::text(&letter.subject, Style { size: 11.0, ..STRONG }).padded(0.0, 12.0));
    rows
}

fn paragraph(text: &str) -> Vec<Row> {
    let row = |line: &str| match line.strip_prefix("• ") {
        Some(item) => Row::new([Cell::new("•", TEXT, 6.0, 16.0), Cell::new(item, TEXT, 18.0, WIDTH)]).padded(1.5, 0.0),
        // An introduction stays with what it introduces.
        None => Row { keep_with_next: line.ends_with(':'), ..Row::text(line, TEXT).padded(0.0, 0.0) },
    };
    let mut rows: Vec<Row> = text.lines().map(row).collect();
    if let Some(last) = rows.last_mut() {
        last.below = 8.0;
    }
    rows
}
