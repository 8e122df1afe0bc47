use clap::Subcommand;
use desk::{Session, TokenScope};

use crate::{
    answer::Answer,
    arguments::one_of,
    failure::Result,
    terminal::{count, table, tell},
};

pub const EXAMPLES: &str = "\
Examples:
  token=$(erasure token add chat-backend --scope guard)
  erasure token add support-portal --scope intake --scope erase --json
  erasure token revoke chat-backend

Scopes:
  guard   Check text and owner ids before they are stored
  intake  File requests, and follow them
  erase   Erase a person in one call, and follow that case";

#[derive(Subcommand)]
pub enum Token {
    /// Make a token and print its secret, which is shown only this once
    #[command(after_help = EXAMPLES)]
    Add {
        /// The program that will use it; the audit trail shows this name
        name: String,
        /// What it may do; may be repeated
        #[arg(long, required = true, value_delimiter = ',', value_parser = one_of::<TokenScope>(&["guard", "intake", "erase"]))]
        scope: Vec<TokenScope>,
    },
    /// List the tokens, without their secrets
    List,
    /// Shut a token out at once, also from a running service
    Revoke { name: String },
}

impl Token {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        Ok(match self {
            Token::Add { name, scope } => {
                let new = session.add_token(&name, &scope).await?;
                tell(&format!("Made the token {}. Keep its secret now: it is not shown again.", new.name));
                Answer::new(&new).line(new.secret)
            }
            Token::List => {
                let tokens = session.tokens().await?;
                let rows = tokens.iter().map(|token| {
                    let scopes: Vec<String> = token.scopes.iter().map(TokenScope::to_string).collect();
                    let used = token.last_used_at.map_or("never".into(), |at| at.to_string());
                    let state = if token.revoked_at.is_some() { "revoked" } else { "in use" };
                    [token.name.clone(), scopes.join(", "), token.made_by.clone(), used, state.into()]
                });
                let lines = table(["NAME", "SCOPES", "MADE BY", "LAST USED", "STATE"], rows);
                Answer::new(&tokens).lines(lines).or_line("There is no token. `erasure token add` makes one.")
            }
            Token::Revoke { name } => {
                let left = session.revoke_token(&name).await?;
                let cases = format!("Operators now have to finish its {}.", count(left, "open erasure"));
                Answer::done(format!("The token {name} is revoked."))
                    .with("open_erasures", left)
                    .lines((left > 0).then_some(cases))
            }
        })
    }
}
