#[derive(Clone, Copy, PartialEq)]
pub enum Token<'a> {
    /// With how many digits it was written.
    Number(u64, usize),
    Word(&'a str),
    Sign(char),
}

/// Spaces are dropped, and so is a closing remark such as `(CET)` or `[Europe/Berlin]`.
pub fn of(text: &str) -> Vec<Token<'_>> {
    let mut rest = text.split(['(', '[']).next().unwrap_or_default().trim_start();
    let mut tokens = Vec::new();
    while let Some(first) = rest.chars().next() {
        let end_of = |belongs: fn(&char) -> bool| rest.find(|c| !belongs(&c)).unwrap_or(rest.len());
        let length = end_of(char::is_ascii_digit).max(end_of(char::is_ascii_alphabetic)).max(first.len_utf8());
        let (run, after) = rest.split_at(length);
        tokens.push(match first {
            '0'..='9' => Token::Number(run.parse().unwrap_or(u64::MAX), length),
            'a'..='z' => Token::Word(run),
            '\u{2010}'..='\u{2015}' | '\u{2212}' => Token::Sign('-'),
            sign => Token::Sign(sign),
        });
        rest = after.trim_start();
    }
    tokens
}
