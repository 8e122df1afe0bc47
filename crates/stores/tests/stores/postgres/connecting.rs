use std::{fs, net::TcpListener, path::PathBuf, process::Command};

use stores::{Access, Address, Error, Outcome};
use tempfile::TempDir;

use super::server::{Database, Server};

fn failure(url: &str) -> Option<Error> {
    url.parse::<Address>().unwrap().open(Access::Write).and_then(|mut store| store.places()).err()
}

#[test]
fn a_wrong_password_is_named_but_not_shown() {
    let database = Database::with("CREATE ROLE with_password LOGIN PASSWORD 'p@ss+word/'");
    assert_eq!(failure(&database.as_user("with_password:p%40ss+word%2F").url), None);
    assert_eq!(failure(&database.as_user("with_password").with_options("password=p@ss+word/").url), None);
    for user in ["with_password:hunter2", "with_password", "no_one"] {
        let error = failure(&database.as_user(user).url).unwrap();
        assert!(matches!(error, Error::Denied(_)) && !error.to_string().contains("hunter2"), "{error}");
    }
}

#[test]
fn a_mistake_in_the_address_is_named() {
    let database = Database::with("");
    for options in ["dbname=missing", "timeout=0", "sslmode=maybe", "hunter2=1", "sslrootcert=/missing", "user=%ff"] {
        let error = failure(&database.with_options(options).url).unwrap();
        assert!(matches!(error, Error::BadAddress(_)) && !error.to_string().contains("hunter2"), "{options}: {error}");
    }
    assert!(matches!(failure(&database.with_options("sslmode=require").url), Some(Error::Denied(_))));
}

#[test]
fn a_silent_server_times_out() {
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let error = failure(&format!("postgres://postgres@{}/memory?timeout=1", silent.local_addr().unwrap()));
    assert_eq!(error, Some(Error::Unreachable("it timed out after 1 s".into())));
}

#[test]
fn a_change_that_is_still_running_outlasts_the_time_out() {
    let database = Database::with(
        "CREATE TABLE notes (text text); INSERT INTO notes VALUES ('x');
         CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_sleep(7); RETURN OLD; END $$;
         CREATE TRIGGER slow BEFORE DELETE ON notes FOR EACH ROW EXECUTE FUNCTION slow()",
    );
    let plan = [database.deletion("notes", "x")];
    assert_eq!(database.with_options("timeout=3").apply(&plan), Ok(vec![Outcome::Done]));
}

#[test]
fn a_read_only_account_cannot_open_for_writing() {
    let database = Database::with("CREATE ROLE reader LOGIN; ALTER ROLE reader SET default_transaction_read_only = on");
    assert_eq!(failure(&database.as_user("reader").url), Some(Error::ReadOnly));
    assert!(database.as_user("reader").address().open(Access::Read).unwrap().places().is_ok());
}

/// The server with pgvector is built without TLS.
fn debians_server() -> PathBuf {
    let versions = fs::read_dir("/usr/lib/postgresql").expect("install Debian's postgresql package");
    versions.map(|entry| entry.unwrap().path()).filter(|path| path.join("bin/initdb").exists()).max().unwrap()
}

#[test]
fn tls_checks_the_authority_and_the_name() {
    let folder = TempDir::new().unwrap();
    let file = |name: &str| folder.path().join(name).display().to_string();
    for (name, subject) in [("server", "localhost"), ("client", "with_certificate")] {
        let arguments = format!(
            "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN={subject} \
             -addext subjectAltName=DNS:{subject} -keyout {name}.key -out {name}.pem"
        );
        let made = Command::new("openssl").args(arguments.split_whitespace()).current_dir(&folder).output().unwrap();
        assert!(made.status.success());
    }
    let (authority, client) = (file("server.pem"), file("client.pem"));
    let identity = format!("sslcert={client}&sslkey={}", file("client.key"));
    let settings = [
        "ssl=on".into(),
        format!("ssl_cert_file={authority}"),
        format!("ssl_key_file={}", file("server.key")),
        format!("ssl_ca_file={client}"),
    ];
    let server = Server::start(&debians_server(), folder, &settings);
    let database = server
        .database("CREATE ROLE with_certificate LOGIN; CREATE TABLE notes (text text); INSERT INTO notes VALUES ('x')");

    let cases = [
        (format!("host=localhost&sslrootcert={authority}"), true),
        (format!("sslrootcert={authority}"), false),
        (format!("sslrootcert={authority}&sslmode=verify-ca"), true),
        (format!("host=localhost&sslrootcert={client}"), false),
        ("host=localhost&sslmode=require".into(), false),
        (format!("host=localhost&sslrootcert={authority}&user=with_certificate"), false),
        (format!("host=localhost&sslrootcert={authority}&user=with_certificate&{identity}"), true),
    ];
    for (options, is_admitted) in &cases {
        let error = failure(&database.with_options(options).url);
        assert!(
            matches!((&error, is_admitted), (None, true) | (Some(Error::Denied(_)), false)),
            "{options}: {error:?}"
        );
    }
    let secured = database.with_options(&cases[0].0);
    assert_eq!(secured.apply(&[secured.deletion("notes", "x")]), Ok(vec![Outcome::Done]));
}
