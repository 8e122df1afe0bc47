//! What an operator does and sees, in their terms.

use std::{env, fs, path::Path};

use base64::{Engine, prelude::BASE64_STANDARD};
use serde_json::{Value, json};

use crate::driver::{Driver, eventually};

pub const ENTER: char = '\u{e007}';
pub const TAB: char = '\u{e004}';
const CONTROL: char = '\u{e009}';
const ELEMENT: &str = "element-6066-11e4-a52e-4f735466cecf";
const AXE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../ui/node_modules/axe-core/axe.min.js");
const TITLE: &str = "^Erasure Desk$";

pub struct User(Driver);

impl User {
    /// Opens the window at the smallest size that it is designed for.
    pub fn at(folder: &Path) -> User {
        let user = User(Driver::start(folder));
        user.sees("Erasure Desk");
        user.resizes(1024, 700);
        user.focuses(TITLE);
        user.run(&fs::read_to_string(AXE).expect("run `npm ci` in ui/"), json!([]));
        user
    }

    /// The program dies with no chance to tidy up.
    pub fn loses_power(self) {
        self.0.kill_program();
    }

    pub fn resizes(&self, width: u32, height: u32) {
        let (wide, high) = (width.to_string(), height.to_string());
        self.0.xdotool(&["windowmove", &self.native_window(TITLE), "0", "0"]).unwrap();
        self.0.xdotool(&["windowsize", &self.native_window(TITLE), &wide, &high]).unwrap();
        self.until("the new size", || (self.run("return innerWidth", json!([])) == width).then_some(()));
    }

    /// Of a window that is 1024 wide.
    pub fn zooms(&self, factor: f64) {
        let zoom = "return __TAURI_INTERNALS__.invoke('plugin:webview|set_webview_zoom', { value: arguments[0] })";
        self.run(zoom, json!([factor]));
        self.until("the zoom", || {
            (self.run("return innerWidth", json!([])).as_f64()? == 1024.0 / factor).then_some(())
        });
    }

    pub fn run(&self, script: &str, arguments: Value) -> Value {
        self.0.script(script, arguments).unwrap()
    }

    /// Calls one of the window's commands as the page would, and cancels any file dialog. A failure is its code.
    pub fn invokes(&self, command: &str, arguments: Value) -> Result<Value, String> {
        let invoke = "window.invoked = __TAURI_INTERNALS__.invoke(...arguments)
            .then((answer) => ({ answer }), (failure) => ({ code: failure.code ?? String(failure) }))";
        let wait = "return Promise.race([invoked, new Promise((resolve) => setTimeout(resolve, 500, null))])";
        self.run(invoke, json!([command, arguments]));
        let mut outcome = self.until(command, || {
            Some(self.run(wait, json!([]))).filter(Value::is_object).or_else(|| {
                let shown = self.0.xdotool(&["search", "--onlyvisible", "--name", "."])?;
                let dialog = shown.lines().find(|window| *window != self.native_window(TITLE))?;
                self.0.xdotool(&["windowfocus", dialog, "sleep", "0.2", "key", "Escape"]);
                None
            })
        });
        outcome["code"].as_str().map(String::from).map_or_else(|| Ok(outcome["answer"].take()), Err)
    }

    pub fn text(&self) -> String {
        let text = self.0.script("return document.body.innerText.replace(/[^\\S\\n]+/g, ' ')", json!([]));
        text.unwrap_or_default().as_str().unwrap_or_default().into()
    }

    pub fn sees(&self, words: &str) {
        self.until(words, || self.text().contains(words).then_some(()));
    }

    pub fn no_longer_sees(&self, words: &str) {
        self.until(&format!("the end of {words}"), || (!self.text().contains(words)).then_some(()));
    }

    pub fn clicks(&self, words: &str) {
        self.clicks_near("", words);
    }

    pub fn clicks_near(&self, near: &str, words: &str) {
        self.until(words, || {
            self.0.post(&format!("{}/click", path(&self.find("button", words, near)?)?), json!({})).ok()
        });
    }

    /// Replaces what the field holds.
    pub fn types(&self, label: &str, text: &str) {
        let field = self.until(label, || self.find("field", label, ""));
        self.run("arguments[0].focus(); arguments[0].select()", json!([field]));
        let keys = text.replace('\n', &ENTER.to_string());
        self.0.post(&format!("{}/value", path(&field).unwrap()), json!({ "text": keys })).unwrap();
    }

    pub fn chooses(&self, label: &str, option: &str) {
        let list = self.until(label, || self.find("field", label, ""));
        let choose = "const [list, words] = arguments;
            list.selectedIndex = [...list.options].findIndex((option) => option.text === words);
            list.dispatchEvent(new Event('change', { bubbles: true }));";
        self.run(choose, json!([list, option]));
    }

    pub fn presses(&self, key: char) {
        self.acts(json!({ "type": "key", "id": "keyboard", "actions": [
            { "type": "keyDown", "value": key }, { "type": "keyUp", "value": key },
        ] }));
    }

    pub fn presses_with_control(&self, key: char) {
        let [down, up] = ["keyDown", "keyUp"].map(|kind| move |key: char| json!({ "type": kind, "value": key }));
        let actions = [down(CONTROL), down(key), up(key), up(CONTROL)];
        self.acts(json!({ "type": "key", "id": "keyboard", "actions": actions }));
    }

    /// Starts the program a second time, on this display.
    pub fn starts_again(&self, program: &mut std::process::Command) -> crate::driver::Process {
        self.0.beside(program)
    }

    /// Reaches a control with the Tab key alone, and presses `key` on it.
    pub fn tabs_to(&self, words: &str, key: char) {
        self.until(words, || {
            let control = self.find("button", words, "")?;
            let reached = self.0.script("return document.activeElement === arguments[0]", json!([control]));
            (reached == Ok(json!(true))).then_some(()).or_else(|| {
                self.presses(TAB);
                None
            })
        });
        self.presses(key);
    }

    /// Drags the mouse across words under "Before".
    pub fn selects(&self, words: &str) {
        let ends =
            self.until(words, || self.0.script(include_str!("ends.js"), json!([words])).ok().filter(Value::is_array));
        let to = |end: &Value| json!({ "type": "pointerMove", "origin": "viewport", "x": end[0], "y": end[1] });
        self.acts(json!({ "type": "pointer", "id": "mouse", "actions": [
            to(&ends[0]), { "type": "pointerDown", "button": 0 }, to(&ends[1]), { "type": "pointerUp", "button": 0 },
        ] }));
    }

    pub fn picks_file(&self, dialog_title: &str, file: &Path) {
        self.focuses(dialog_title);
        // Or a Return that comes too late would open the dialog again.
        self.run("document.activeElement.blur()", json!([]));
        self.0.xdotool(&["sleep", "1", "key", "ctrl+l", "sleep", "1", "key", "ctrl+a"]).unwrap();
        self.0.xdotool(&["type", "--delay", "60", file.to_str().unwrap()]).unwrap();
        // GTK ignores Return until it has looked at the folder.
        self.until("the file dialog to close", || {
            self.0.xdotool(&["key", "Return", "sleep", "0.5"]);
            self.0.xdotool(&["search", "--onlyvisible", "--name", dialog_title]).is_none().then_some(())
        });
        self.focuses(TITLE);
    }

    /// Drags a file from another program's window, as from a file manager.
    pub fn drops_file(&self, file: &Path) {
        let mut source = std::process::Command::new("python3");
        let _source = self.0.beside(source.args(["-c", include_str!("drag.py")]).arg(file));
        let source = self.native_window("^Drag source$");
        self.0.xdotool(&["windowmove", "--sync", &source, "1100", "100"]).unwrap();
        self.0.xdotool(&["mousemove", "1150", "150", "sleep", "0.5", "mousedown", "1"]).unwrap();
        let mut path = (400..1140).rev().step_by(90).cycle();
        self.until("the invitation to drop", || {
            self.0.xdotool(&["mousemove", &path.next()?.to_string(), "300", "sleep", "0.2"]);
            self.text().contains("Drop to import").then_some(())
        });
        self.0.xdotool(&["mousemove", "500", "320", "sleep", "0.5", "mouseup", "1"]).unwrap();
        self.no_longer_sees("Drop to import");
    }

    /// Checks the screen in both themes: axe-core finds no fault, and nothing runs off the side. Pictures go to the
    /// folder that ERASURE_SCREENSHOTS names, if any.
    pub fn looks_at(&self, screen: &str) {
        self.no_longer_sees("Loading…");
        for theme in ["dark", "light"] {
            let faults = self.run(include_str!("faults.js"), json!([theme]));
            self.photograph(&format!("{screen}-{theme}"));
            assert_eq!(faults, json!([]), "on {screen}, in the {theme} theme");
        }
    }

    fn photograph(&self, name: &str) {
        if let Some(folder) = env::var_os("ERASURE_SCREENSHOTS") {
            // WebKit takes the picture at its next paint, and a page at rest has none.
            let repaint = "const { style } = document.body;
                return setInterval(() => (style.outline = style.outline ? '' : '1px solid transparent'), 30)";
            let timer = self.run(repaint, json!([]));
            let picture = BASE64_STANDARD.decode(self.0.get("/screenshot").unwrap().as_str().unwrap()).unwrap();
            self.run("clearInterval(arguments[0])", json!([timer]));
            fs::write(Path::new(&folder).join(format!("{name}.png")), picture).unwrap();
        }
    }

    fn acts(&self, source: Value) {
        self.0.post("/actions", json!({ "actions": [source] })).unwrap();
    }

    fn find(&self, kind: &str, words: &str, near: &str) -> Option<Value> {
        Some(self.run(include_str!("find.js"), json!([kind, words, near]))).filter(Value::is_object)
    }

    fn native_window(&self, title: &str) -> String {
        self.until(title, || self.0.xdotool(&["search", "--onlyvisible", "--limit", "1", "--name", title]))
    }

    /// There is no window manager to do it.
    fn focuses(&self, title: &str) {
        self.0.xdotool(&["windowfocus", "--sync", &self.native_window(title)]).unwrap();
    }

    fn until<T>(&self, what: &str, attempt: impl FnMut() -> Option<T>) -> T {
        eventually(attempt).unwrap_or_else(|| {
            self.photograph("failure");
            panic!("waited in vain for {what:?}. The window shows:\n{}", self.text())
        })
    }
}

fn path(element: &Value) -> Option<String> {
    Some(format!("/element/{}", element[ELEMENT].as_str()?))
}
