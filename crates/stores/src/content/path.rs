use std::{fmt, sync::Arc};

use serde::Deserialize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Field(Arc<str>),
    Index(usize),
}

/// The way from a record to one of its leaves. Decoding a nested document adds no step.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Path(pub Vec<Step>);

impl Path {
    pub fn field(name: &str) -> Path {
        Path(vec![Step::Field(name.into())])
    }

    pub fn fields(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.0.iter().filter_map(|step| if let Step::Field(name) = step { Some(&**name) } else { None })
    }

    /// The innermost field's name.
    pub fn name(&self) -> &str {
        self.fields().next_back().unwrap_or_default()
    }

    pub fn is_in_list(&self) -> bool {
        self.0.iter().any(|step| matches!(step, Step::Index(_)))
    }

    pub fn is_list_element(&self) -> bool {
        matches!(self.0.last(), Some(Step::Index(_)))
    }
}

/// Steps joined by dots, with `*` for a position in a list.
impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps = self.0.iter().map(|step| if let Step::Field(name) = step { &**name } else { "*" });
        f.write_str(&steps.collect::<Vec<_>>().join("."))
    }
}

/// Picks leaves by path: `payload.data`, `observations.*`, or either of two as in `from|to`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(from = "String")]
pub struct Pattern(Vec<Vec<String>>);

impl Pattern {
    /// Picks one top-level field, whatever characters its name has.
    pub fn field(name: &str) -> Pattern {
        Pattern(vec![vec![name.into()]])
    }

    pub fn matches(&self, path: &Path) -> bool {
        self.0.iter().any(|steps| steps.len() == path.0.len() && agree(steps, path))
    }

    pub fn starts_at(&self, field: &str) -> bool {
        self.0.iter().any(|steps| steps.first().is_some_and(|first| first == field || first == "*"))
    }

    /// Whether the path is, or lies inside, what the pattern picks.
    pub fn contains(&self, path: &Path) -> bool {
        self.0.iter().any(|steps| steps.len() <= path.0.len() && agree(steps, path))
    }

    /// Whether the pattern picks the member `label` of the object at `path`.
    pub fn names_member(&self, path: &Path, label: &str) -> bool {
        let ends_in_label = |steps: &Vec<String>| steps.last().is_some_and(|last| last == label);
        self.0.iter().any(|steps| steps.len() == path.0.len() + 1 && ends_in_label(steps) && agree(steps, path))
    }
}

fn agree(steps: &[String], path: &Path) -> bool {
    steps
        .iter()
        .zip(&path.0)
        .all(|(wanted, step)| wanted == "*" || matches!(step, Step::Field(name) if **name == **wanted))
}

impl From<String> for Pattern {
    fn from(text: String) -> Pattern {
        Pattern(text.split('|').map(|choice| choice.split('.').map(Into::into).collect()).collect())
    }
}
