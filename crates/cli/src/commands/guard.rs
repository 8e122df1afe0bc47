use std::io::{self, IsTerminal, Write};

use clap::Args;
use desk::{LONGEST_GUARDED, Session, Verdict};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::{
    answer::Answer,
    failure::{Failure, Result},
    input, terminal,
};

const EXAMPLES: &str = r#"Examples:
  echo "Lunch with Marta Lindqvist" | erasure guard --owner u-102
  erasure guard --redact < note.txt > clean.txt
  echo '{"id": 1, "text": "Likes tea", "owner": "u-101"}' | erasure guard --batch

Exits with 3 if the text mentions an erased person. With --redact it prints the text cleaned and exits with 0.
If the owner is an erased person, it exits with 3 either way, and prints no text. Any other code than 0 means
"do not store". It reads at most 16 MiB, as UTF-8, UTF-16 or a legacy code page."#;

const LINE: &str = r#"{"text": "…", "owner": "…", "id": …}, with owner and id optional and no other member"#;

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Guard {
    /// Print the text with a stand-in for each mention
    #[arg(long)]
    redact: bool,
    /// The id or e-mail address under which the text would be stored
    #[arg(long, value_name = "ID", conflicts_with = "batch")]
    owner: Option<String>,
    /// Read JSON Lines with `text`, `owner` and `id`, and answer each on a line
    #[arg(long)]
    batch: bool,
}

/// A member with another name is refused: a misspelt `owner` would otherwise pass unchecked.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Line {
    text: String,
    owner: Option<Owner>,
    id: Option<Value>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Owner {
    Text(String),
    Number(i64),
}

#[derive(Serialize)]
struct Checked {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<Value>,
    #[serde(flatten)]
    verdict: Verdict,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
}

impl Guard {
    pub async fn run(self, session: &Session, as_json: bool) -> Result<Answer> {
        if self.batch {
            return self.run_batch(session).await;
        }
        let (bytes, owner) = (input::bytes(LONGEST_GUARDED)?, self.owner.as_deref());
        let guard = session.guard_for(&[&bytes, owner.unwrap_or_default().as_bytes()]).await?;
        let verdict = guard.check_bytes(&bytes, owner)?;
        let mut checked = Checked { id: None, verdict, text: None };
        if verdict.owner_blocked {
            terminal::tell("Blocked: the owner is an erased person. Do not store this.");
        } else if self.redact {
            let cleaned = guard.redact_bytes(&bytes)?;
            match as_json {
                true => checked.text = Some(desk::Guard::text_of(&cleaned)),
                false => print_exactly(&cleaned)?,
            }
        } else if verdict.blocked {
            terminal::tell("Blocked: the text mentions an erased person. Do not store it, or use --redact.");
        }
        Ok(Answer::new(checked).needs_a_person(self.stops(verdict)))
    }

    async fn run_batch(self, session: &Session) -> Result<Answer> {
        let mut lines: Vec<Line> = input::json_lines(LONGEST_GUARDED, LINE)?;
        let owner = |line: &mut Line| match line.owner.take()? {
            Owner::Text(text) => Some(text),
            Owner::Number(number) => Some(number.to_string()),
        };
        let owners: Vec<Option<String>> = lines.iter_mut().map(owner).collect();
        let texts = lines.iter().map(|line| &line.text).chain(owners.iter().flatten());
        let guard = session.guard_for(&texts.map(String::as_bytes).collect::<Vec<_>>()).await?;
        let check = |(Line { text, id, .. }, owner): (Line, Option<String>)| {
            let verdict = guard.check(&text, owner.as_deref());
            Checked { id, verdict, text: (self.redact && !verdict.owner_blocked).then(|| guard.redact(&text)) }
        };
        let results: Vec<Checked> = lines.into_iter().zip(owners).map(check).collect();
        let blocked = results.iter().any(|result| result.verdict.blocked);
        Ok(Answer::new(json!({ "blocked": blocked, "results": results }))
            .lines(results.iter().map(|result| json!(result).to_string()))
            .needs_a_person(results.iter().any(|result| self.stops(result.verdict))))
    }

    fn stops(&self, verdict: Verdict) -> bool {
        if self.redact { verdict.owner_blocked } else { verdict.blocked }
    }
}

/// Only a terminal gets the text escaped.
fn print_exactly(bytes: &[u8]) -> Result<()> {
    let mut out = io::stdout();
    let printed = match out.is_terminal() {
        true => terminal::print(desk::Guard::text_of(bytes).lines()),
        false => out.write_all(bytes).and_then(|()| out.flush()),
    };
    printed.map_err(|error| Failure::new("output", format!("The cleaned text could not be written: {error}.")))
}
