use std::{fs, path::PathBuf};

use clap::Args;

use super::certificate::describe;
use crate::{
    answer::Answer,
    failure::{Failure, Result},
    files::PdfFile,
    sign_in::block_on,
};

#[derive(Args)]
pub struct Demo {
    /// Where to leave certificate.pdf
    #[arg(long, value_name = "FOLDER", default_value = "erasure-demo")]
    out: PathBuf,
}

impl Demo {
    pub fn run(self) -> Result<Answer> {
        let unmade = |error| Failure::new("file", format!("A folder for the demo cannot be made: {error}."));
        let scratch = fs::create_dir_all(&self.out).and_then(|()| tempfile::tempdir()).map_err(unmade)?;
        let file = PdfFile::check(self.out.join("certificate.pdf"))?;
        let (report, pdf) = block_on(async { Ok(desk::practice::demo(scratch.path()).await?) })?;
        file.save(&pdf)?;
        let path = file.path().display().to_string();
        Ok(Answer::new(report)
            .with("certificate", &path)
            .line("A made-up person was erased from two made-up stores, and a fresh scan checked it.")
            .line("")
            .lines(describe(&certificate::verify(&pdf, None)?.statement))
            .line("")
            .line(format!("Saved the certificate as {path}. Check it with `erasure certificate verify`.")))
    }
}
