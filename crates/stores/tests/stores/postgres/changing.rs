use stores::{
    Action, Change, Error, Field,
    Outcome::{Absent, Changed, Done},
    Value,
    content::{self, Edit, Edits},
};

use super::{reading::EVERY_TYPE, server::Database};
use crate::conformance::{change, read_all};

fn update(database: &Database, place: &str, text: &str, field: &str, value: Value) -> Change {
    change(place, &database.record(place, text), Action::Update(vec![Field::new(field, value)]))
}

#[track_caller]
fn assert_refused(database: &Database, changes: &[Change], cause: &str) {
    let error = database.apply(changes).unwrap_err();
    assert!(matches!(&error, Error::Refused(said) if said.contains(cause) && !said.contains("Zoë")), "{error}");
}

#[test]
fn an_update_keeps_each_type_and_remakes_generated_columns() {
    let database = Database::with(EVERY_TYPE);
    let record = database.record("kinds", "9007199254740993");
    let leaves = content::leaves(&record);
    let named = leaves.iter().enumerate().filter(|(_, leaf)| leaf.value() == Some("Zoë"));
    let edits: Edits = named.map(|(at, _)| (at, Edit::Text("a \"friend\"".into()))).collect();
    let mut fields = content::edit(&record, &edits).unwrap();
    assert_eq!(fields.iter().map(|field| &*field.name).collect::<Vec<_>>(), ["note", "doc", "raw", "tags", "blob"]);
    fields.extend([
        Field::new("embedding", Value::Vector(vec![0.3, 1e-7])),
        Field::new("half", Value::Vector(vec![0.25, 2.0])),
        Field::new("phone", Value::Integer(0)),
        Field::new("grid", Value::text("[[0,2],[3,4]]")),
        Field::new("pair", Value::text("(someone,1)")),
        Field::new("at", Value::Null),
    ]);
    assert_eq!(database.apply(&[change("kinds", &record, Action::Update(fields.clone()))]), Ok(vec![Done]));
    assert_eq!(database.record("kinds", "9007199254740993"), record.with(&fields));
    assert_eq!(database.rows("id FROM kinds WHERE words @@ 'friend'"), ["(9007199254740993)"]);
}

#[test]
fn a_value_that_would_be_damaged_is_not_written() {
    let database = Database::with(
        "CREATE DOMAIN short AS varchar(5); CREATE TABLE notes (id text PRIMARY KEY, a varchar(5), b short, tags text[]);
         INSERT INTO notes VALUES ('k', 'Zoë', 'Zoë', '[0:0]={Zoë}')",
    );
    for field in ["a", "b"] {
        assert_refused(&database, &[update(&database, "notes", "k", field, Value::text("a team member"))], "too long");
    }
    for field in ["id", "tags", "unknown"] {
        let change = update(&database, "notes", "k", field, Value::text("[\"x\"]"));
        assert_eq!(database.apply(&[change]), Err(Error::NotEditable), "{field}");
    }
    assert_eq!(database.rows("* FROM notes"), ["(k,Zoë,Zoë,[0:0]={Zoë})"]);
}

#[test]
fn a_handle_never_comes_to_name_another_row() {
    let database = Database::with("CREATE TABLE log (text text); INSERT INTO log VALUES ('twin'), ('twin'), ('other')");
    let (twin, other) = (database.deletion("log", "twin"), database.deletion("log", "other"));
    assert_eq!(database.apply(&[twin.clone(), twin.clone()]), Ok(vec![Done, Absent]));
    assert_eq!(database.rows("* FROM log"), ["(other)", "(twin)"]);

    database.run("VACUUM log");
    database.run("INSERT INTO log VALUES ('twin')");
    assert_eq!(database.rows("text FROM log WHERE ctid = '(0,1)'"), ["(twin)"], "the position is in use again");
    assert_eq!(database.apply(std::slice::from_ref(&twin)), Ok(vec![Absent]));

    database.run("VACUUM FULL log");
    assert_eq!(database.open().fetch("log", std::slice::from_ref(&twin.key)), Ok(vec![None]));
    assert_eq!(database.apply(&[twin, other]), Ok(vec![Changed, Changed]));
    assert_eq!(database.rows("* FROM log"), ["(other)", "(twin)", "(twin)"]);
}

const FAMILY: &str = "
    CREATE TABLE people (id text PRIMARY KEY, boss text REFERENCES people ON DELETE RESTRICT);
    CREATE TABLE notes (id text PRIMARY KEY, person text REFERENCES people ON DELETE CASCADE);
    CREATE TABLE vectors (id text, note text REFERENCES notes ON DELETE RESTRICT);
    CREATE TABLE visits (id text PRIMARY KEY, person text REFERENCES people ON DELETE SET NULL);
    INSERT INTO people VALUES ('Zoë', NULL), ('alias', 'Zoë'), ('Ann', NULL);
    INSERT INTO notes VALUES ('n1', 'Zoë'), ('n2', 'Zoë'), ('n3', 'Ann');
    INSERT INTO vectors VALUES ('v1', 'n1'); INSERT INTO visits VALUES ('x', 'Zoë')";

fn family_plan(database: &Database) -> Vec<Change> {
    let rows = [("people", "Zoë"), ("people", "alias"), ("notes", "n1"), ("vectors", "v1"), ("notes", "n2")];
    rows.iter().map(|(place, text)| database.deletion(place, text)).collect()
}

#[test]
fn deletes_in_an_order_that_foreign_keys_allow() {
    let circle = "; ALTER TABLE people ADD pinned text REFERENCES notes ON DELETE RESTRICT;
                  UPDATE people SET pinned = 'n1' WHERE id = 'alias'";
    for extra in ["", circle] {
        let database = Database::with(&format!("{FAMILY}{extra}"));
        assert_eq!(database.apply(&family_plan(&database)), Ok(vec![Done; 5]));
        let left = database.rows("id FROM people UNION SELECT id FROM notes UNION SELECT id FROM vectors");
        assert_eq!(left, ["(Ann)", "(n3)"]);
        assert_eq!(database.rows("* FROM visits"), ["(x,)"]);
    }
}

#[test]
fn refuses_to_take_or_orphan_a_row_that_is_not_in_the_plan() {
    let database = Database::with(FAMILY);
    let plan = family_plan(&database);
    assert_refused(&database, &plan[..4], "also delete rows of the table notes");
    assert_refused(&database, &plan[..3], "foreign key of the table vectors");
    assert_eq!(database.rows("id FROM people UNION SELECT id FROM notes UNION SELECT id FROM vectors").len(), 7);
}

#[test]
fn refuses_what_triggers_add_or_undo() {
    let database = Database::with(
        "CREATE TABLE notes (id int PRIMARY KEY, text text, at timestamptz); CREATE TABLE other (text text);
         INSERT INTO notes VALUES (1, 'Zoë'); INSERT INTO other VALUES ('a bystander')",
    );
    let set_trigger = |trigger: &str, body: &str| {
        database.run(&format!(
            "DROP FUNCTION IF EXISTS act CASCADE;
             CREATE FUNCTION act() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN {body}; END $$;
             CREATE {trigger} FOR EACH ROW EXECUTE FUNCTION act()"
        ));
    };
    let (delete, redact) =
        (database.deletion("notes", "Zoë"), update(&database, "notes", "Zoë", "text", Value::text("x")));
    let sweep = "DELETE FROM other; RETURN OLD";
    let cases = [
        ("TRIGGER t AFTER UPDATE ON notes", sweep, &redact, "rows of the table other"),
        ("CONSTRAINT TRIGGER t AFTER DELETE ON notes INITIALLY DEFERRED", sweep, &delete, "rows of the table other"),
        ("TRIGGER t AFTER DELETE ON notes", "TRUNCATE other; RETURN OLD", &delete, "rows of the table other"),
        ("TRIGGER t BEFORE DELETE ON notes", "RETURN NULL", &delete, "undoes it"),
        ("TRIGGER t AFTER DELETE ON notes", "INSERT INTO notes SELECT OLD.*; RETURN OLD", &delete, "undoes it"),
        ("TRIGGER t BEFORE UPDATE ON notes", "OLD.at = now(); RETURN OLD", &redact, "undoes it"),
        ("TRIGGER t BEFORE DELETE ON notes", "RAISE 'not %', OLD.text", &delete, "trigger forbids"),
    ];
    for (trigger, body, change, cause) in cases {
        set_trigger(trigger, body);
        assert_refused(&database, std::slice::from_ref(change), cause);
        assert_eq!(database.rows("* FROM notes, other"), ["(1,Zoë,,\"a bystander\")"]);
    }
    set_trigger("TRIGGER t BEFORE DELETE ON notes", sweep);
    assert_eq!(database.apply(&[delete, database.deletion("other", "a bystander")]), Ok(vec![Done, Done]));
}

#[test]
fn materialised_views_are_refreshed_after_their_sources() {
    let database = Database::with(
        "CREATE TABLE notes (text text PRIMARY KEY); INSERT INTO notes VALUES ('Zoë'), ('Ann');
         CREATE MATERIALIZED VIEW z_first AS TABLE notes; CREATE VIEW between_them AS TABLE z_first;
         CREATE MATERIALIZED VIEW a_second AS TABLE between_them",
    );
    let cached = database.deletion("a_second", "Zoë");
    assert_eq!(database.apply(std::slice::from_ref(&cached)), Ok(vec![Changed]), "its source stays");
    let plan = [cached, database.deletion("notes", "Zoë")];
    assert_eq!(database.apply(&plan), Ok(vec![Done, Done]));
    assert_eq!(database.rows("* FROM z_first, a_second"), ["(Ann,Ann)"]);
    assert_eq!(database.apply(&plan), Ok(vec![Absent, Absent]));
}

#[test]
fn a_row_that_another_program_is_changing_is_left_for_a_retry() {
    let database =
        Database::with("CREATE TABLE notes (id int PRIMARY KEY, text text); INSERT INTO notes VALUES (1, 'Zoë')");
    let plan = [database.deletion("notes", "Zoë")];
    let mut store = database.with_options("timeout=4").open();
    let mut other = database.connect();
    other.batch_execute("BEGIN; UPDATE notes SET text = 'Ann'").unwrap();
    assert_eq!(store.apply(&plan), Err(Error::Locked));
    other.batch_execute("COMMIT").unwrap();
    assert_eq!(store.apply(&plan), Ok(vec![Changed]));
}

#[test]
fn a_batch_can_be_larger_than_one_statement() {
    let database = Database::with(
        "CREATE TABLE notes (id int PRIMARY KEY, text text); INSERT INTO notes SELECT generate_series(1, 5000), 'Zoë'",
    );
    let mut store = database.open();
    let action = |at: usize| match at % 2 {
        0 => Action::Delete,
        _ => Action::Update(vec![Field::new("text", Value::text((at + 1).to_string()))]),
    };
    let records = read_all(&mut *store, "notes");
    let plan: Vec<Change> =
        records.iter().enumerate().map(|(at, record)| change("notes", record, action(at))).collect();
    assert_eq!(store.apply(&plan), Ok(vec![Done; 5_000]));
    assert_eq!(database.rows("count(*), bool_and(text = id::text) FROM notes"), ["(2500,t)"]);
}
