//! What the pages say, in reading order. No sentence here may claim more than the statement records.

mod limits;
mod outcome;
mod parts;
mod record;
mod results;

use paper::{BODY, Block, Document, GREY, HEADING, INK, Row, Style, TITLE, Tongue};

use crate::{PublicKey, Statement};

const CODE_NOTE: &str = "[U+…] is the Unicode number of a character that cannot be shown here. \
                         The attached statement.json holds the exact text.";

pub(crate) fn document(statement: &Statement, signer: &PublicKey) -> Document {
    let title = match (statement.practice, parts::nothing_to_erase(statement)) {
        (false, false) => "Certificate of erasure",
        (false, true) => "Certificate of search",
        (true, false) => "Practice certificate of erasure",
        (true, true) => "Practice certificate of search",
    };
    let mut blocks = vec![masthead(statement, title), outcome::panel(statement)];
    blocks.extend(outcome::figures(statement));
    blocks.push(record::request(statement));
    blocks.extend(limits::exclusions(statement));
    blocks.extend(limits::exceptions(statement));
    blocks.extend(results::by_store(statement));
    blocks.extend([limits::proof(statement), limits::not_checked(statement)]);
    blocks.extend(record::closing(statement, signer));
    Document {
        title: format!("{title} {}", statement.case.escape_debug()),
        created: statement.issued_at,
        banner: statement.practice.then_some("PRACTICE ONLY · Made-up data · Not evidence of any erasure"),
        footer: format!("{} · {title}", statement.case),
        tongue: Tongue { code_note: CODE_NOTE, ..Tongue::ENGLISH },
        blocks,
    }
}

fn masthead(statement: &Statement, title: &str) -> Block {
    let subtitle = format!("Case {} · Request for the erasure of personal data", statement.case);
    Block::from(vec![
        Row::text(&statement.organisation, HEADING.coloured(INK)).padded(0.0, 2.0),
        Row::text(title, TITLE).padded(0.0, 0.0),
        Row::text(subtitle, Style { size: 10.0, colour: GREY, ..BODY }).padded(0.0, 14.0),
    ])
}
