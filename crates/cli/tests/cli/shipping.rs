//! Help, completions, manual pages and diagnostics.

use std::fs;

use crate::bench::*;

#[test]
fn every_command_has_examples_and_a_manual_page() {
    let bench = Bench::new();
    let pages = bench.json(0, "manual --out share/man1")["pages"].clone();
    let help = bench.run("erasure --help").exits(0).says("Examples:").out;
    let listed = help.split_once("Commands:\n").unwrap().1.split_once("\n\n").unwrap().0;
    let commands = listed.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let commands: Vec<&str> = commands.filter(|command| !["", "help"].contains(command)).collect();
    assert!(commands.contains(&"forget"));
    for command in &commands {
        assert!(pages.as_array().unwrap().contains(&format!("erasure-{command}.1").into()), "{command}");
    }
    let has_example = |command: &&str| bench.run(&format!("erasure {command} --help")).out.contains("Example");
    assert_eq!(commands.into_iter().filter(|command| !has_example(command)).collect::<Vec<_>>(), [""; 0]);

    let page = String::from_utf8(bench.read("share/man1/erasure-token-add.1")).unwrap();
    assert!(page.contains("\\-\\-scope") && page.contains(".nf\nExamples:\n"), "{page}");
    bench.run("erasure manual --out memory.db").exits(1).says("Choose another folder");
}

#[test]
fn bash_completes_commands_and_values() {
    let bench = Bench::new();
    let complete = |words: &str| {
        let script = format!(
            "source <(erasure completions bash); COMP_WORDS=({words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _erasure erasure \"${{COMP_WORDS[-1]}}\" \"${{COMP_WORDS[-2]}}\"; echo \"${{COMPREPLY[@]}}\""
        );
        bench.run(&script).exits(0).out
    };
    assert_eq!(complete("erasure forg"), "forget\n");
    assert_eq!(complete("erasure token add --scope int"), "intake\n");
    for shell in ["zsh", "fish", "powershell", "elvish"] {
        let script = bench.run(&format!("erasure completions {shell}")).exits(0).says("behind-proxy").out;
        assert_eq!(script, text(&bench.json(0, &format!("completions {shell}"))["script"]), "{shell}");
    }
}

#[test]
fn diagnostics_hold_no_planted_secret() {
    let bench = Bench::new();
    assert_eq!(bench.json(0, "diagnostics")["failure"], "no-workspace");
    let server = embedding::testing::Server::start();
    let set_up = format!(
        "export ERASURE_OPERATOR=planted-operator ERASURE_PASSWORD=planted-password ERASURE_HOME=$PWD/planted-home
         mv memory.db planted-file.db
         erasure init --organisation 'Planted Ltd' --json > init.json
         ERASURE_EMBEDDER_KEY=planted-key erasure store add planted-store sqlite:planted-file.db \
             --embedder {} --model planted-model
         erasure store add planted-crm manual --instructions 'Ask planted-colleague'
         erasure store exclude planted-store planted-table --reason planted-reason
         erasure token add planted-token --scope guard > token
         erasure forget {PERSON} --alias 'Planted Alias' --identity-checked planted-passport || true
         ERASURE_PASSWORD=planted-typo erasure case list || true
         echo '2026-01-31T09:00:00Z  WARN stores::sqlite: planted-text code=\"store\" name=planted' >> planted-home/logs/erasure.log
         erasure diagnostics > whole.json
         ERASURE_PASSWORD=planted-typo erasure diagnostics > part.json
         {{ erasure store list; erasure case list; erasure token list; cat planted-home/logs/*; }} > control.txt",
        server.url()
    );
    bench.run(&set_up).exits(0);
    let read = |file: &str| fs::read_to_string(bench.path(file)).unwrap();
    let [whole, part, init]: [serde_json::Value; 3] =
        ["whole.json", "part.json", "init.json"].map(|file| serde_json::from_str(&read(file)).unwrap());
    assert_eq!([&whole["workspace"]["cases"]["decide"], &whole["workspace"]["tokens"]], [1, 1]);
    assert_eq!([&whole["workspace"]["stores"][0]["kind"], &whole["warnings"][0]["code"]], ["SQLite", "store"]);
    assert!(part["failure"] == "wrong-password" && part["version"].is_string() && part["workspace"].is_null());

    let holds = |file: &str, secret: &str| read(file).to_lowercase().contains(&secret.trim().to_lowercase());
    assert!(holds("control.txt", "planted") && holds("control.txt", "vasquez") && holds("control.txt", "127.0.0.1"));
    for secret in ["planted", "vasquez", "k-5", "bees", "127.0.0.1", &read("token"), text(&init["recovery_key"])] {
        assert!(!holds("whole.json", secret) && !holds("part.json", secret), "{secret}");
    }
}
