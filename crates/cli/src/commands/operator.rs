use clap::Subcommand;
use desk::{Role, Session};

use crate::{
    answer::Answer,
    arguments::one_of,
    failure::Result,
    sign_in::{NEW_PASSWORD, PASSWORD, new_password, secret},
    terminal::table,
};

const ROLES: &[&str] = &["admin", "handler", "reviewer", "auditor"];

#[derive(Subcommand)]
pub enum Operator {
    /// Add an operator; their password is ERASURE_NEW_PASSWORD, or is asked for
    #[command(after_help = "Example:\n  erasure operator add robin --role reviewer")]
    Add {
        name: String,
        #[arg(long, value_parser = one_of::<Role>(ROLES))]
        role: Role,
    },
    /// List the operators
    List,
    /// Give an operator another role
    Role {
        name: String,
        #[arg(value_parser = one_of::<Role>(ROLES))]
        role: Role,
    },
    /// Stop an operator from signing in
    Disable { name: String },
    /// Let a disabled operator sign in again
    Enable { name: String },
    /// Set another operator's password to ERASURE_NEW_PASSWORD, or to one that is asked for
    ResetPassword { name: String },
    /// Set your own password to ERASURE_NEW_PASSWORD, or to one that is asked for
    ChangePassword,
}

impl Operator {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        Ok(match self {
            Operator::Add { name, role } => {
                let added = session.add_operator(&name, role, &new_password(NEW_PASSWORD)?).await?;
                Answer::new(&added).line(format!("Added {} as {role}.", added.name))
            }
            Operator::List => {
                let operators = session.operators().await?;
                let state = |disabled| if disabled { "disabled" } else { "enabled" }.to_owned();
                let rows = operators.iter().map(|it| [it.name.clone(), it.role.to_string(), state(it.disabled)]);
                Answer::new(&operators).lines(table(["NAME", "ROLE", "STATE"], rows))
            }
            Operator::Role { name, role } => {
                session.set_role(&name, role).await?;
                Answer::done(format!("{name} now has the role {role}."))
            }
            Operator::Disable { name } => {
                session.set_disabled(&name, true).await?;
                Answer::done(format!("{name} can no longer sign in."))
            }
            Operator::Enable { name } => {
                session.set_disabled(&name, false).await?;
                Answer::done(format!("{name} can sign in again."))
            }
            Operator::ResetPassword { name } => {
                session.reset_password(&name, &new_password(NEW_PASSWORD)?).await?;
                Answer::done(format!("{name} has a new password, and should change it."))
            }
            Operator::ChangePassword => {
                session.change_password(&secret(PASSWORD, "Current password")?, &new_password(NEW_PASSWORD)?).await?;
                Answer::done("Your password is changed.")
            }
        })
    }
}
