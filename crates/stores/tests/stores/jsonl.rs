use std::{fs, path::PathBuf};

use serde_json::{Value, json};
use stores::{
    Access, Action, Address, Error,
    content::{self, Edit, Edits},
};
use tempfile::TempDir;

use crate::conformance::{self, Ground, change, leaf_of, read_all};

struct File(TempDir);

impl File {
    fn with(bytes: &[u8]) -> File {
        let file = File(TempDir::new().unwrap());
        fs::write(file.path(), bytes).unwrap();
        file
    }

    fn path(&self) -> PathBuf {
        self.0.path().join("memory.jsonl")
    }

    fn address(&self) -> Address {
        Address::JsonLines(self.path())
    }

    fn lines(&self) -> Vec<Value> {
        fs::read_to_string(self.path()).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    fn write(&self, lines: impl Iterator<Item = Value>) {
        fs::write(self.path(), lines.map(|line| format!("{line}\n")).collect::<String>()).unwrap();
    }

    /// Deletes the line that says "gone", and makes "Zoë Müller" say "X".
    fn erase(&self) {
        let mut store = self.address().open(Access::Write).unwrap();
        let planned = |record| match (leaf_of(record, "gone"), leaf_of(record, "Zoë Müller")) {
            (Some(_), _) => Some(change("memory.jsonl", record, Action::Delete)),
            (_, Some(leaf)) => {
                let fields = content::edit(record, &Edits::from([(leaf, Edit::Text("X".into()))])).unwrap();
                Some(change("memory.jsonl", record, Action::Update(fields)))
            }
            _ => None,
        };
        let records = read_all(&mut *store, "memory.jsonl");
        store.apply(&records.iter().filter_map(planned).collect::<Vec<_>>()).unwrap();
    }
}

impl Ground for File {
    fn fill(&mut self, records: &[(String, String)]) -> (Address, String) {
        self.write(records.iter().map(|(id, text)| json!({"id": id, "text": text})));
        (self.address(), "memory.jsonl".into())
    }

    fn texts(&mut self) -> Vec<String> {
        self.lines().iter().map(|line| line["text"].as_str().unwrap().into()).collect()
    }

    fn rewrite(&mut self, id: &str, text: &str) {
        self.write(
            self.lines().into_iter().map(|line| if line["id"] == id { json!({"id": id, "text": text}) } else { line }),
        );
    }

    fn neighbour(&mut self, _: &str, _: &str) -> Option<Box<dyn FnMut() -> bool>> {
        None
    }

    fn nowhere(&self) -> Address {
        Address::JsonLines(self.0.path().join("missing.jsonl"))
    }
}

#[test]
fn conforms() {
    conformance::check(&mut File::with(b""));
}

#[test]
fn a_file_keeps_the_form_it_was_saved_in() {
    let before = "{\"a\": \"Zoë Müller\" ,\"n\":12345678901234567890}\n\n{\"a\":\"gone\"}\n{\"a\":\"für später\"}\n{\"a\":\"gone\"}";
    let after = "{\"a\": \"X\" ,\"n\":12345678901234567890}\n\n{\"a\":\"für später\"}";
    let forms: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        |text| format!("{text}\n").into(),
        |text| format!("\u{feff}{text}\n").replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ];
    for (index, form) in forms.iter().enumerate() {
        let file = File::with(&form(before));
        file.erase();
        assert_eq!(fs::read(file.path()).unwrap(), form(after), "form {index}");
    }
}

#[cfg(unix)]
#[test]
fn the_file_behind_a_link_is_replaced_with_its_permissions_and_no_copy() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let file = File(TempDir::new().unwrap());
    let real = file.0.path().join("real.jsonl");
    fs::write(&real, "{\"a\":\"gone\"}\n{\"a\":\"stays\"}\n").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, file.path()).unwrap();
    file.erase();
    assert_eq!(fs::read_to_string(&real).unwrap(), "{\"a\":\"stays\"}\n");
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(file.0.path()).unwrap().count(), 2);
}

#[test]
fn a_program_that_is_reading_the_file_sees_all_of_the_old_content() {
    let old = "{\"a\":\"gone\"}\n{\"a\":\"stays\"}\n";
    let file = File::with(old.as_bytes());
    let reader = fs::File::open(file.path()).unwrap();
    file.erase();
    assert_eq!(std::io::read_to_string(reader).unwrap(), old);
    assert_eq!(file.lines(), [json!({"a": "stays"})]);
}

#[cfg(target_os = "linux")]
#[test]
fn the_list_of_who_may_open_the_file_is_kept() {
    const NAME: &str = "system.posix_acl_access";
    let file = File::with(b"{\"a\":\"gone\"}\n{\"a\":\"stays\"}\n");
    // As the kernel takes it: the owner and user 4242 may read and write, the group and others nothing.
    let entries = [(1_u16, 6_u16, u32::MAX), (2, 6, 4242), (4, 0, u32::MAX), (16, 6, u32::MAX), (32, 0, u32::MAX)];
    let entries =
        entries.map(|(tag, may, id)| [&tag.to_le_bytes()[..], &may.to_le_bytes(), &id.to_le_bytes()].concat());
    let list = [2_u32.to_le_bytes().to_vec(), entries.concat()].concat();
    rustix::fs::setxattr(file.path(), NAME, &list, rustix::fs::XattrFlags::empty()).unwrap();
    file.erase();
    let mut kept = vec![0; list.len()];
    rustix::fs::getxattr(file.path(), NAME, &mut kept[..]).unwrap();
    assert_eq!((kept, file.lines().len()), (list, 1));
}

#[test]
fn a_file_of_another_kind_is_refused() {
    for bytes in [&b"id,text\n1,hello\n"[..], b"[\n{\"a\":1},\n{\"a\":2}\n]", b"[{\"a\":1},{\"a\":2}]", b"\0\x01\x02"] {
        assert!(matches!(File::with(bytes).address().open(Access::Read), Err(Error::OtherKind { .. })));
    }
}

#[test]
fn a_locked_or_read_only_file_is_read_but_not_written() {
    let file = File::with(b"{\"a\":1}");
    let holder = fs::File::open(file.path()).unwrap();
    holder.lock().unwrap();
    assert_eq!(file.address().open(Access::Write).err(), Some(Error::Locked));
    drop(holder);

    let mut permissions = file.path().metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(file.path(), permissions).unwrap();
    assert_eq!(file.address().open(Access::Write).err(), Some(Error::ReadOnly));
    assert!(file.address().open(Access::Read).is_ok());
}
