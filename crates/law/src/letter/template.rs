//! A template is a subject line, then the letter's text. `{{name}}` stands for a field, and there is no other syntax.

use super::{LetterField, LetterKind, field::Field};

/// In characters.
pub const LONGEST_TEMPLATE: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TemplateError {
    #[error("The template is longer than {LONGEST_TEMPLATE} characters. Shorten it.")]
    TooLong,
    #[error("Line {0} holds a control character. Check that this is a plain text file.")]
    NotText(usize),
    #[error("The template needs a subject on its first line, and the letter's text below it.")]
    Incomplete,
    #[error("Line {0} has double braces that are not a pair. Write a field as {{{{reference}}}}.")]
    Unpaired(usize),
    #[error("Line {line} has the field {{{{{name}}}}}, which this letter does not have. Use one of: {known}.")]
    UnknownField { line: usize, name: String, known: String },
    #[error("This letter must keep {0}. Put that back below the subject, or reset the template.")]
    Dropped(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Template {
    pub(super) kind: LetterKind,
    pub(super) subject: Line,
    pub(super) body: Vec<Line>,
}

pub(super) type Line = Vec<Piece>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Piece {
    Text(String),
    Field(Field),
}

impl Template {
    /// Refuses a field that this kind of letter does not have, and the lack of one that it must have.
    pub fn parse(kind: LetterKind, text: &str) -> Result<Self, TemplateError> {
        if text.chars().nth(LONGEST_TEMPLATE).is_some() {
            return Err(TemplateError::TooLong);
        }
        let numbered = text.lines().zip(1..).skip_while(|(line, _)| line.trim().is_empty());
        let mut lines = numbered.map(|(line, number)| pieces(kind, line.trim(), number));
        let subject = lines.next().ok_or(TemplateError::Incomplete)??;
        let template = Self { kind, subject, body: lines.collect::<Result<_, _>>()? };
        if template.body.iter().all(Vec::is_empty) {
            return Err(TemplateError::Incomplete);
        }
        let dropped: Vec<String> = kind
            .offered()
            .filter(|(field, shown)| shown.is_required && !template.says(*field))
            .map(|(_, LetterField { name, meaning, .. })| format!("{{{{{name}}}}} ({meaning})"))
            .collect();
        if dropped.is_empty() { Ok(template) } else { Err(TemplateError::Dropped(dropped.join(" and "))) }
    }

    /// Whether the field stands below the subject.
    pub(super) fn says(&self, field: Field) -> bool {
        self.body.iter().flatten().any(|piece| *piece == Piece::Field(field))
    }
}

fn pieces(kind: LetterKind, line: &str, number: usize) -> Result<Line, TemplateError> {
    if line.chars().any(|c| c.is_control() && c != '\t') {
        return Err(TemplateError::NotText(number));
    }
    let (mut pieces, mut rest) = (Line::new(), line);
    while !rest.is_empty() {
        let opened = rest.split_once("{{");
        let text = opened.map_or(rest, |(text, _)| text);
        if text.contains("}}") {
            return Err(TemplateError::Unpaired(number));
        }
        pieces.push(Piece::Text(text.into()));
        let Some((_, inside)) = opened else { break };
        let closed = inside.split_once("}}").filter(|(name, _)| !name.contains("{{"));
        let (name, after) = closed.ok_or(TemplateError::Unpaired(number))?;
        let known = kind.offered().find(|(_, shown)| shown.name.eq_ignore_ascii_case(name.trim()));
        let (field, _) = known.ok_or_else(|| TemplateError::UnknownField {
            line: number,
            name: name.trim().chars().take(40).collect(),
            known: kind.fields().map(|field| field.name).collect::<Vec<_>>().join(", "),
        })?;
        pieces.push(Piece::Field(field));
        rest = after;
    }
    Ok(pieces)
}
