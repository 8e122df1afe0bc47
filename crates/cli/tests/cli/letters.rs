use std::{env, path::PathBuf, process::Command};

use serde_json::{Value, json};

use crate::bench::{Bench, Ran, text};

const SETTINGS: &str = "erasure letter settings --address '1 Quay Street' --contact privacy@example.org \
    --email privacy@example.org --backups-en 'They go in 30 days.' --backups-de 'Nach 30 Tagen.'";

fn read_back(bench: &Bench, file: &str) -> Value {
    let home = || PathBuf::from(env::var_os("HOME").unwrap()).join(".cache");
    let cache = env::var_os("XDG_CACHE_HOME").map_or_else(home, PathBuf::from);
    let mut python = Command::new(cache.join("erasure-desk/tools/venv/bin/python"));
    python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/read_back.py")).arg(bench.path(file));
    Ran::from(python.output().unwrap()).exits(0).json()
}

fn forgotten(bench: &Bench) -> String {
    text(&bench.forget(0, "--mixed redact --possible keep --certificate certificate.pdf")["case"]).into()
}

#[test]
fn every_command_on_the_pages_for_letters_and_the_register_runs() {
    let pages = [include_str!("../../../../docs/letters.md"), include_str!("../../../../docs/register.md")];
    let blocks = pages.into_iter().flat_map(|page| page.split("```sh\n").skip(1));
    let script: String = blocks.map(|block| block.split_once("```").unwrap().0).collect();
    let bench = Bench::ready("--single-operator");
    bench.run(&format!("set -x\n{script}")).exits(0).says("Completed: 1.").says("On time: 1 of 1.");
    bench.run("pdftotext reply.pdf -").says("Vector Hosting Ltd: told on").says("Dear Ingrid Vasquez,");
    bench.run("pdftotext report.pdf -").says("Report on erasure requests").says("1 of 1");
}

#[test]
fn a_draft_is_read_back_by_python_and_no_value_becomes_a_header() {
    let bench = Bench::ready("--single-operator");
    let write = format!("erasure letter write {} completion --language de", forgotten(&bench));
    bench.run(&format!("{write} --to Ingrid")).exits(1).says("your postal address, your contact").says("in German");
    bench.run(SETTINGS).exits(0);
    for bad in [
        r"--to $'Ingrid\r\nBcc: eve@example.org'",
        r"--to-email $'ingrid@example.org\nBcc: eve@example.org'",
        "--to-email 'ingrid@example.org, eve@example.org'",
    ] {
        bench.run(&format!("{write} {bad} --eml reply.eml")).exits(1).says("The addressee's");
    }

    let template = bench.run("erasure template show completion de").exits(0).out;
    bench.write("own.txt", format!("Für {{{{name}}}} {{{{remarks}}}} {template}"));
    bench.run("erasure template set completion de own.txt").exits(0);
    let name = r#"Zoë "Z", <eve@example.org> =?utf-8?q?=0D=0ABcc:_eve?="#;
    let to = format!(r"--to '{name}' --to-email zoe@example.org --remarks $'{{{{rights}}}}\nBcc: eve@example.org'");
    // The second run replaces the first one's files.
    for _ in 0..2 {
        bench.run(&format!("{write} {to} --eml reply.eml --pdf reply.pdf")).exits(0);
    }
    let draft = read_back(&bench, "reply.eml");
    let headers = ["Content-Type", "Date", "From", "MIME-Version", "Message-ID", "Subject", "To", "X-Unsent"];
    assert_eq!((&draft["headers"], &draft["defects"]), (&json!(headers), &json!([])));
    // Python puts a space between the encoded words of a long name.
    let unspaced = |value: &Value| value.to_string().replace(' ', "");
    assert_eq!(unspaced(&draft["to"]), unspaced(&json!([[name, "zoe@example.org"]])));
    assert!(text(&draft["subject"]).starts_with("Für Zoë") && !text(&draft["subject"]).contains(['\r', '\n']));
    for words in [name, "{{rights}}", "2 Datensätze gelöscht, 1 Datensatz bereinigt"] {
        assert!(text(&draft["body"]).contains(words), "{words} in {draft}");
    }
    bench.run("cmp attached-ER-*.pdf certificate.pdf").exits(0);
    bench.run("pdftotext reply.pdf -").says("<eve@example.org>").says("Seite 1 von");
    bench.run(&format!("{write} --to ليلى --pdf reply.pdf")).exits(0).says("The PDF cannot show some characters");
    for file in ["certificate.pdf", "memory.db"] {
        bench.run(&format!("{write} --to Ingrid --pdf {file}")).exits(1).says("Choose another path");
    }
}

#[test]
fn a_template_in_another_encoding_reads_like_a_clean_one() {
    let bench = Bench::ready("--single-operator");
    let clean = "Reçu – «\u{a0}{{reference}}\u{a0}»\n\nGrüße, cœur et l’été. {{timing}}\n";
    bench.write("clean.txt", clean);
    for convert in [
        "iconv -f UTF-8 -t UTF-16",
        "iconv -f UTF-8 -t UTF-16BE",
        "iconv -f UTF-8 -t CP1252",
        r"sed '1s/^/\xef\xbb\xbf/; s/$/\r/'",
    ] {
        bench
            .run(&format!("{convert} clean.txt > other.txt; erasure template set acknowledgement fr other.txt"))
            .exits(0);
        assert_eq!(bench.json(0, "template show acknowledgement fr")["text"], clean, "{convert}");
    }
    let set = "> other.txt; erasure template set acknowledgement fr other.txt";
    bench.run(&format!("iconv -f UTF-8 -t MACINTOSH clean.txt {set}")).exits(1).says("Save it as plain text in UTF-8");
    bench.run(&format!("sed s/timing/timming/ clean.txt {set}")).exits(1).says("Line 3 has the field {{timming}}");
    bench.run(&format!("head -c 9000000 /dev/zero {set}")).exits(1).says("longer than");
}

#[test]
fn no_cell_of_the_register_is_a_formula() {
    let bench = Bench::new();
    bench
        .run("erasure init --organisation '=1+1' --single-operator; erasure store add memory sqlite:memory.db")
        .exits(0);
    let names = [r#"=HYPERLINK("x","y")"#, "@SUM(1);=2+2", "Müller;+3"];
    for name in names {
        bench.run(&format!("erasure recipient add '{name}' --store memory")).exits(0);
    }
    let case = forgotten(&bench);
    for name in names {
        bench.run(&format!("erasure letter sent {case} recipient-notice --recipient '{name}'")).exits(0);
    }
    bench.run("erasure register --csv register.csv --xlsx register.xlsx").exits(0);

    let items = |value: &Value| value.as_array().unwrap().clone();
    let csv = read_back(&bench, "register.csv");
    let told = items(&csv[","][0]).iter().position(|heading| heading == "Recipients told").unwrap();
    assert_eq!((text(&csv[","][1][0]), text(&csv[","][1][told]).replace('\'', "")), (&*case, names.join("; ")));
    for cell in [",", ";"].into_iter().flat_map(|separator| items(&csv[separator])).flat_map(|row| items(&row)) {
        assert!(!text(&cell).trim_start().starts_with(['=', '+', '-', '@']), "{cell}");
    }

    let workbook = read_back(&bench, "register.xlsx");
    assert_eq!(workbook["Register"][1][told], json!(["s", names.join("; ")]));
    assert_eq!((&workbook["Register"][1][3][0], &workbook["Figures"][0][0]), (&json!("d"), &json!(["s", "=1+1"])));
    for cell in
        ["Register", "Figures"].into_iter().flat_map(|sheet| items(&workbook[sheet])).flat_map(|row| items(&row))
    {
        assert_ne!(cell[0], "f", "{cell}");
    }
    assert!(!format!("{csv}{workbook}").to_lowercase().contains("vasquez"));
}
