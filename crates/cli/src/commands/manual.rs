//! Shell completions and manual pages, from the same declarations as `--help`.

use std::{fs, io, path::PathBuf};

use clap::{Args, Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::{
    Man,
    roff::{Roff, roman},
};
use serde_json::json;

use crate::{
    Arguments,
    answer::Answer,
    failure::{Failure, Result},
    terminal::count,
};

const COMPLETION_EXAMPLES: &str = "\
Examples:
  source <(erasure completions bash)
  erasure completions zsh > ~/.zfunc/_erasure
  erasure completions fish > ~/.config/fish/completions/erasure.fish";

#[derive(Args)]
#[command(after_help = COMPLETION_EXAMPLES)]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result<Answer> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "erasure", &mut script);
        let script = String::from_utf8_lossy(&script);
        // The terminal would get a tab as an escape.
        let lines = script.lines().map(|line| line.replace('\t', "    "));
        Ok(Answer::new(json!({ "script": script })).lines(lines))
    }
}

#[derive(Args)]
#[command(after_help = "Example:\n  erasure manual --out man1 && man -l man1/erasure-forget.1")]
pub struct Manual {
    /// The folder for erasure.1 and a page for each command; it is made if it is missing
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
}

impl Manual {
    pub fn run(self) -> Result<Answer> {
        let (mut command, mut pages) = (Arguments::command().disable_help_subcommand(true), Vec::new());
        command.build();
        fs::create_dir_all(&self.out).and_then(|()| self.write(&command, &mut pages)).map_err(|error| {
            let folder = self.out.display();
            Failure::new("file", format!("The pages cannot be written to {folder}: {error}. Choose another folder."))
        })?;
        let line = format!("Wrote {} to {}.", count(pages.len() as u64, "page"), self.out.display());
        Ok(Answer::new(json!({ "pages": pages })).line(line))
    }

    fn write(&self, command: &Command, pages: &mut Vec<String>) -> io::Result<()> {
        let bare = command.clone().after_help(None::<&str>);
        let man = Man::new(bare).source(concat!("Erasure Desk ", env!("CARGO_PKG_VERSION"))).manual("Erasure Desk");
        let mut page = Vec::new();
        man.render(&mut page)?;
        // clap_mangen would run the examples' lines together.
        if let Some(examples) = command.get_after_help() {
            let mut roff = Roff::new();
            roff.control("SH", ["EXAMPLES AND NOTES"]).control("nf", []);
            for line in examples.to_string().lines() {
                roff.text([roman(line)]);
            }
            roff.control("fi", []).to_writer(&mut page)?;
        }
        fs::write(self.out.join(man.get_filename()), page)?;
        pages.push(man.get_filename());
        command.get_subcommands().filter(|it| !it.is_hide_set()).try_for_each(|it| self.write(it, pages))
    }
}
