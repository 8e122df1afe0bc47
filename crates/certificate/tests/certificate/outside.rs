//! Programs that share no code with ours: poppler, and Python's `cryptography`.

use std::{
    env, fs,
    path::PathBuf,
    process::{Command, Output},
};

use crate::{
    approvals::with_another_approver,
    samples::{filled_with, partial, pdf, signer},
};

/// Runs `program` in a folder that holds `certificate.pdf` and the sample signer's `key.pem`.
fn run(pdf: &[u8], program: &str, arguments: &[&str]) -> (Output, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("certificate.pdf"), pdf).unwrap();
    fs::write(folder.path().join("key.pem"), signer().public_key().to_pem()).unwrap();
    let output = Command::new(program).args(arguments).current_dir(&folder).output();
    (output.unwrap_or_else(|error| panic!("{program} is needed for this test: {error}")), folder)
}

/// Fails on any warning.
#[track_caller]
pub fn poppler(pdf: &[u8], program: &str, arguments: &[&str]) -> String {
    let (output, _) = run(pdf, program, arguments);
    assert!(output.status.success() && output.stderr.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

#[test]
fn the_statement_is_a_real_attachment() {
    let statement = filled_with("東京\nendstream endobj \u{202e}");
    let (output, folder) = run(&pdf(&statement), "pdfdetach", &["-saveall", "certificate.pdf"]);
    assert!(output.status.success() && output.stderr.is_empty());
    let json = fs::read(folder.path().join("statement.json")).unwrap();
    assert_eq!(serde_json::from_slice::<certificate::Statement>(&json).unwrap(), statement);
}

#[test]
fn the_file_is_a4_with_subset_fonts_and_renders_without_warnings() {
    let pdf = pdf(&partial());
    let info = poppler(&pdf, "pdfinfo", &["certificate.pdf"]);
    assert!(info.contains("(A4)") && info.contains("Certificate of erasure ER-2026-0001"), "{info}");
    let fonts = poppler(&pdf, "pdffonts", &["certificate.pdf"]);
    assert_eq!(fonts.matches("yes yes yes").count(), 3, "{fonts}");
    assert!(pdf.len() < 100_000);
    assert!(poppler(&pdf, "pdftoppm", &["-r", "20", "certificate.pdf"]).starts_with("P6"));
}

#[test]
fn the_python_in_the_docs_verifies_a_certificate() {
    let docs = include_str!("../../../../docs/certificates.md");
    let script = docs.split("```python\n").nth(1).unwrap().split("```").next().unwrap();
    let home = || PathBuf::from(env::var_os("HOME").unwrap()).join(".cache");
    let program =
        env::var_os("XDG_CACHE_HOME").map_or_else(home, PathBuf::from).join("erasure-desk/tools/venv/bin/python");
    let python = |pdf: &[u8]| run(pdf, program.to_str().unwrap(), &["-c", script, "certificate.pdf", "key.pem"]).0;

    let good = pdf(&partial());
    let output = python(&good);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(serde_json::from_slice::<certificate::Statement>(&output.stdout).unwrap(), partial());

    let mut changed = good.clone();
    changed[100] ^= 1;
    let by_another = certificate::issue(&partial(), &certificate::Signer::from_seed(&[8; 32])).unwrap();
    for bad in [changed, [&good[..], b"\n"].concat(), by_another, with_another_approver(&good)] {
        assert!(!python(&bad).status.success());
    }
}
