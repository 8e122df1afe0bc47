use clap::Args;

use crate::{
    answer::Answer,
    failure::Result,
    sign_in::{home, signed_in},
    terminal::tell,
};

const EXAMPLES: &str = "\
Example:
  erasure diagnostics > diagnostics.json

It holds versions, counts, error codes and the kinds of the latest steps: no names, memories, addresses or passwords.
If signing in fails, it still prints what it can, with the failure's code.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Diagnostics;

impl Diagnostics {
    pub fn run(self) -> Result<Answer> {
        signed_in(async |session| Ok(Answer::document(session.diagnostics().await?))).or_else(|failure| {
            tell(&format!("The workspace is left out. {}", failure.message));
            let mut diagnostics = home()?.diagnostics();
            diagnostics["failure"] = failure.code.into();
            Ok(Answer::document(diagnostics))
        })
    }
}
