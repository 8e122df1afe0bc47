//! JSON with the position of every value, which editing in place needs and `serde_json` does not give. It also takes
//! the `NaN` and lone surrogates that Python writes.

use std::{collections::HashSet, ops::Range};

use super::{
    Holds, Step,
    escapes::{self, Quoting},
    vector,
    walk::{Fate, Walk},
};

const DEEPEST: usize = 64;

pub struct Node {
    span: Range<usize>,
    shape: Shape,
}

enum Shape {
    String,
    /// A number, `true`, `false` or `null`.
    Word,
    List(Vec<Node>),
    Object(Vec<(Node, Node)>),
}

/// An object, a list or a string that is the whole text.
pub fn parse(text: &str) -> Option<Node> {
    if !may_be_one(text) {
        return None;
    }
    let mut parser = Parser { bytes: text.as_bytes(), at: 0 };
    let node = parser.value(0)?;
    parser.peek().is_none().then_some(node)
}

pub fn may_be_one(text: &str) -> bool {
    text.trim_ascii_start().starts_with(['{', '[', '"'])
}

struct Parser<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<u8> {
        while self.bytes.get(self.at)?.is_ascii_whitespace() {
            self.at += 1;
        }
        self.bytes.get(self.at).copied()
    }

    fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn value(&mut self, depth: usize) -> Option<Node> {
        let first = self.peek().filter(|_| depth < DEEPEST)?;
        let start = self.at;
        self.at += 1;
        let shape = match first {
            b'"' => self.string()?,
            b'[' => Shape::List(self.until(b']', |parser| parser.value(depth + 1))?),
            b'{' => Shape::Object(self.until(b'}', |parser| {
                let label = parser.value(depth + 1).filter(|node| matches!(node.shape, Shape::String))?;
                parser.take(b':').then_some(())?;
                Some((label, parser.value(depth + 1)?))
            })?),
            _ => self.word(start)?,
        };
        Some(Node { span: start..self.at, shape })
    }

    fn string(&mut self) -> Option<Shape> {
        loop {
            self.at += self.bytes.get(self.at..)?.iter().position(|b| matches!(b, b'"' | b'\\'))? + 1;
            if self.bytes[self.at - 1] == b'"' {
                return Some(Shape::String);
            }
            self.at += 1;
        }
    }

    fn word(&mut self, start: usize) -> Option<Shape> {
        self.at += self.bytes[self.at..].iter().take_while(|b| b.is_ascii_alphanumeric() || b"+-.".contains(b)).count();
        let word = str::from_utf8(&self.bytes[start..self.at]).ok()?;
        (matches!(word, "true" | "false" | "null") || word.parse::<f64>().is_ok()).then_some(Shape::Word)
    }

    fn until<T>(&mut self, close: u8, mut part: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut parts = Vec::new();
        while !self.take(close) {
            if !parts.is_empty() && !self.take(b',') {
                return None;
            }
            parts.push(part(self)?);
        }
        Some(parts)
    }
}

fn slice(text: &str, span: Range<usize>) -> &str {
    text.get(span).unwrap_or_default()
}

fn inside<'a>(text: &'a str, string: &Node) -> &'a str {
    slice(text, string.span.start + 1..string.span.end - 1)
}

fn requoted(raw: &str, new: &str) -> String {
    format!("\"{}\"", escapes::encode_like(raw, new, Quoting::Json))
}

impl Walk<'_> {
    /// The whole text, of which `root` is the parse.
    pub fn json(&mut self, text: &str, root: &Node) -> Fate<String> {
        let (before, after) = (slice(text, 0..root.span.start), slice(text, root.span.end..text.len()));
        self.json_value(text, root).map(|new| [before, &new, after].concat())
    }

    fn json_value(&mut self, text: &str, node: &Node) -> Fate<String> {
        match &node.shape {
            Shape::String => {
                let raw = inside(text, node);
                self.text(&escapes::decode(raw)).map(|new| requoted(raw, &new))
            }
            Shape::Word => match slice(text, node.span.clone()) {
                word if word.trim_start_matches('-').bytes().all(|b| b.is_ascii_digit()) => {
                    self.number(word.into()).map(|()| "0".into())
                }
                _ => Fate::Same,
            },
            Shape::List(items) => self.json_list(text, node, items),
            Shape::Object(members) => self.json_object(text, node, members),
        }
    }

    fn json_list(&mut self, text: &str, list: &Node, items: &[Node]) -> Fate<String> {
        let numbers: Option<Vec<f32>> = items.iter().map(|item| slice(text, item.span.clone()).parse().ok()).collect();
        if let Some(values) = numbers.filter(|values| vector::is_one(&self.path, values)) {
            let comma = slice(text, items[0].span.end..items[1].span.start);
            return self.vector(Some(values)).map(|new| format!("[{}]", vector::joined(&new, comma)));
        }
        let parts = items.iter().enumerate().map(|(index, item)| {
            (item.span.clone(), self.within(Step::Index(index), |walk| walk.json_value(text, item)))
        });
        spliced(text, list, parts.collect())
    }

    fn json_object(&mut self, text: &str, object: &Node, members: &[(Node, Node)]) -> Fate<String> {
        let mut parts = Vec::with_capacity(members.len());
        let mut taken: Option<HashSet<String>> = None;
        for (label, value) in members {
            let name = escapes::decode(inside(text, label));
            let step = Step::Field(name.as_str().into());
            let label_fate = self.plain(Holds::Label(name)).map(|wanted| {
                // Two members with one label would lose one of them.
                let labels = || members.iter().map(|(label, _)| escapes::decode(inside(text, label))).collect();
                let taken = taken.get_or_insert_with(labels);
                let numbered = (2..=members.len() + 2).map(|count| format!("{wanted} ({count})"));
                let free = std::iter::once(wanted.clone()).chain(numbered).find(|name| taken.insert(name.clone()));
                requoted(inside(text, label), &free.unwrap_or_default())
            });
            let fate = match (label_fate, self.within(step, |walk| walk.json_value(text, value))) {
                (Fate::Removed, _) | (_, Fate::Removed) => Fate::Removed,
                (Fate::Same, Fate::Same) => Fate::Same,
                (new_label, new_value) => {
                    let or_old = |fate, node: &Node| match fate {
                        Fate::New(new) => new,
                        _ => slice(text, node.span.clone()).to_owned(),
                    };
                    let colon = slice(text, label.span.end..value.span.start);
                    Fate::New(or_old(new_label, label) + colon + &or_old(new_value, value))
                }
            };
            parts.push((label.span.start..value.span.end, fate));
        }
        spliced(text, object, parts)
    }
}

/// A list or object with its parts' fates carried out, and its own spacing kept.
fn spliced(text: &str, whole: &Node, parts: Vec<(Range<usize>, Fate<String>)>) -> Fate<String> {
    if parts.iter().all(|(_, fate)| matches!(fate, Fate::Same)) {
        return Fate::Same;
    }
    let mut out = slice(text, whole.span.start..parts[0].0.start).to_owned();
    let (mut previous_end, mut is_first) = (whole.span.start, true);
    for (span, fate) in &parts {
        if !matches!(fate, Fate::Removed) {
            if !is_first {
                out.push_str(slice(text, previous_end..span.start));
            }
            out.push_str(if let Fate::New(new) = fate { new } else { slice(text, span.clone()) });
            is_first = false;
        }
        previous_end = span.end;
    }
    Fate::New(out + slice(text, previous_end..whole.span.end))
}
