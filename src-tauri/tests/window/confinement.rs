//! What a script in the page could do, if users' text ever became one.

use std::{io::ErrorKind, net::TcpListener};

use serde_json::{Value, json};

use crate::user::User;

#[test]
fn the_page_runs_no_other_script_and_reaches_nothing() {
    let (folder, listener) = (tempfile::tempdir().unwrap(), TcpListener::bind("127.0.0.1:0").unwrap());
    let (user, address) = (User::at(folder.path()), listener.local_addr().unwrap());
    let add =
        "const add = (tag, fields) => document.body.appendChild(Object.assign(document.createElement(tag), fields));";
    for (attempt, directive) in [
        ("add('script', { text: 'window.ran = true' })", "script-src"),
        ("add('div', { innerHTML: '<b onclick=\"window.ran = true\"></b>' }).firstChild.click()", "script-src"),
        ("add('script', { src: url })", "script-src"),
        ("fetch(url).catch(() => {})", "connect-src"),
        ("new WebSocket(url.replace('http', 'ws'))", "connect-src"),
        ("add('img', { src: url })", "img-src"),
        ("add('link', { rel: 'stylesheet', href: url })", "style-src"),
        ("add('iframe', { src: url })", "frame-src"),
        ("add('form', { action: url }).submit()", "form-action"),
    ] {
        let script = format!(
            "const [url, directive] = arguments; {add}
             return new Promise((resolve) => {{
                 addEventListener('securitypolicyviolation', (event) => event.effectiveDirective.startsWith(directive) && resolve(true));
                 setTimeout(() => resolve(false), 20000);
                 try {{ {attempt} }} catch {{}}
             }})"
        );
        assert_eq!(user.run(&script, json!([format!("http://{address}/"), directive])), true, "{attempt}");
    }
    // No policy covers leaving the page.
    let leave = "window.stayed = true; open(arguments[0]); location.href = arguments[0];
                 return new Promise((resolve) => setTimeout(resolve, 1500))";
    user.run(leave, json!([format!("http://{address}/")]));
    assert_eq!(user.run("return [window.stayed, 'ran' in window]", json!([])), json!([true, false]));
    listener.set_nonblocking(true).unwrap();
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);

    assert_eq!(user.invokes("start", json!({})).unwrap()["has_workspace"], false);
    for command in [
        "dialog|open",
        "dialog|save",
        "event|emit",
        "path|resolve_directory",
        "webview|create_webview_window",
        "window|close",
    ] {
        let refusal = user.invokes(&format!("plugin:{command}"), json!({})).unwrap_err();
        assert!(refusal.contains("not allowed"), "{command}: {refusal}");
    }
}

#[test]
fn the_page_has_one_capability() {
    let capability: Value = include_str!("../../capabilities/main.json").parse().unwrap();
    let config: Value = include_str!("../../tauri.conf.json").parse().unwrap();
    assert_eq!(capability["permissions"], json!(["core:webview:allow-set-webview-zoom"]));
    assert_eq!(config["app"]["security"]["capabilities"], json!([capability["identifier"]]));
}
