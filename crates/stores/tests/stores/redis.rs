use std::{
    collections::BTreeSet,
    io::{Read, Write},
    net::TcpListener,
    path::Path,
    thread,
};

use redis::cmd;
use stores::{Access, Action, Address, Error, Field, Outcome, Value, content::Edit};

use crate::{
    conformance::{self, Ground, change, read_all},
    redis_server::{RedisServer, connect, deletion, edit, holding, redaction, self_signed, wait_until},
    servers::free_port,
};

/// Keeps each record in a key of its own, of one type.
struct Keys(RedisServer, &'static str);

impl Keys {
    fn put(&self, id: &str, text: &str) -> redis::Cmd {
        match self.1 {
            "string" => cmd("SET").arg(id).arg(text).take(),
            "hash" => cmd("HSET").arg(id).arg("text").arg(text).take(),
            "list" => cmd("RPUSH").arg(id).arg(text).take(),
            "set" => cmd("SADD").arg(id).arg(text).take(),
            "zset" => cmd("ZADD").arg(id).arg(0.1).arg(text).take(),
            _ => cmd("XADD").arg(id).arg("1-1").arg("text").arg(text).take(),
        }
    }
}

impl Ground for Keys {
    fn fill(&mut self, records: &[(String, String)]) -> (Address, String) {
        self.0.run(&["FLUSHALL"]);
        let mut pipeline = redis::pipe();
        for (id, text) in records {
            pipeline.add_command(self.put(id, text));
        }
        pipeline.exec(&mut self.0.connection).unwrap();
        (self.0.address("redis"), "db0".into())
    }

    fn texts(&mut self) -> Vec<String> {
        let read = match self.1 {
            "string" => "redis.call('GET', key)",
            "hash" => "redis.call('HGET', key, 'text')",
            "list" => "table.concat(redis.call('LRANGE', key, 0, -1))",
            "set" => "table.concat(redis.call('SMEMBERS', key))",
            "zset" => "table.concat(redis.call('ZRANGE', key, 0, -1))",
            _ => "redis.call('XRANGE', key, '-', '+')[1][2][2]",
        };
        let script =
            format!("local all = {{}} for n, key in ipairs(redis.call('KEYS', '*')) do all[n] = {read} end return all");
        cmd("EVAL").arg(script).arg(0).query(&mut self.0.connection).unwrap()
    }

    fn rewrite(&mut self, id: &str, text: &str) {
        redis::pipe().del(id).add_command(self.put(id, text)).exec(&mut self.0.connection).unwrap();
    }

    fn neighbour(&mut self, id: &str, text: &str) -> Option<Box<dyn FnMut() -> bool>> {
        let (mut other, id) = (connect(self.0.running.port), id.to_owned());
        redis::pipe().cmd("SELECT").arg(3).add_command(self.put(&id, text)).exec(&mut other).unwrap();
        Some(Box::new(move || cmd("EXISTS").arg(&id).query(&mut other).unwrap()))
    }

    fn nowhere(&self) -> Address {
        format!("redis://127.0.0.1:{}", free_port()).parse().unwrap()
    }
}

fn failure(address: &str, access: Access) -> Error {
    address.parse::<Address>().unwrap().open(access).and_then(|mut store| store.places()).unwrap_err()
}

#[test]
fn every_type_conforms() {
    for kind in ["string", "hash", "list", "set", "zset", "stream"] {
        conformance::check(&mut Keys(RedisServer::start(&[]), kind));
    }
}

#[test]
fn every_database_is_a_place_and_names_are_fields() {
    let mut server = RedisServer::start(&[]);
    server.run(&["SET user:zoe hello", "SELECT 9", "HSET owners zoe 1 @key mine"]);
    cmd("SET").arg(b"\xff\x00").arg(b"\xfe").exec(&mut server.connection).unwrap();
    cmd("SADD").arg(b"\xff #1").arg("in a set").exec(&mut server.connection).unwrap();
    let address: Address = format!("{}/4", server.address("redis")).parse().unwrap();
    let mut store = address.open(Access::Write).unwrap();
    let places = store.places().unwrap().places;
    assert_eq!(places.iter().map(|place| &*place.name).collect::<Vec<_>>(), ["db0", "db9"]);
    assert_eq!(places[0].key_fields, ["@key"]);
    assert_eq!(holding(&mut *store, "db0", "user:zoe").get("value"), Some(&Value::text("hello")));
    let hash = holding(&mut *store, "db9", "mine");
    assert_eq!(hash.get("@key"), Some(&Value::text("owners")));
    assert_eq!(hash.get("@fields"), Some(&Value::text(r#"["@key","zoe"]"#)));

    let renaming = redaction(&mut *store, "db0", "user:zoe");
    assert_eq!(store.apply(&[renaming]), Err(Error::NotEditable));
    let all: Vec<_> = read_all(&mut *store, "db9").iter().map(|record| change("db9", record, Action::Delete)).collect();
    assert_eq!(store.apply(&all).unwrap(), [Outcome::Done; 3]);
    assert_eq!(server.ask::<usize>("DBSIZE"), 0);
}

#[test]
fn one_element_goes_without_the_others_and_expiries_stay() {
    let mut server = RedisServer::start(&[]);
    server.run(&[
        "SET string zoe1",
        "HSET hash text zoe2 zoe3 gone zoe4 renamed someone kept",
        "HEXPIRE hash 5000 FIELDS 1 text",
        "RPUSH list a zoe5 b zoe6 zoe5 a",
        "SADD set zoe7",
        "ZADD zset 1.5 zoe8 2 b 3 zoe9",
        "XADD stream 1-1 text zoe10 text twice",
        "XADD stream 2-1 text b",
        "XADD stream 3-1 text zoe11",
    ]);
    let names = ["string", "hash", "list", "set", "zset", "stream"];
    let mut store = server.open("redis");
    let mut changes =
        ["zoe1", "zoe2", "zoe6", "zoe7", "zoe8", "zoe10"].map(|it| redaction(&mut *store, "db0", it)).to_vec();
    changes.extend(["zoe5", "zoe9", "zoe11"].map(|text| deletion(&mut *store, "db0", text)));
    names.iter().for_each(|name| server.run(&[&format!("EXPIRE {name} 9000")]));
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done; 9]);
    assert!(!store.apply(&changes).unwrap().contains(&Outcome::Done));
    for (name, new) in [("zoe3", Edit::Remove), ("zoe4", Edit::Text("someone".into()))] {
        let change = edit(&mut *store, "db0", name, new);
        assert_eq!(store.apply(&[change]).unwrap(), [Outcome::Done]);
    }

    let hash: BTreeSet<String> = server.ask::<Vec<String>>("HGETALL hash").chunks(2).map(|it| it.join("=")).collect();
    assert_eq!(Vec::from_iter(hash), ["someone (2)=renamed", "someone=kept", "text=someone"]);
    assert_eq!(server.ask::<Vec<String>>("LRANGE list 0 -1"), ["a", "b", "someone", "a"]);
    assert_eq!(server.ask::<Vec<String>>("SMEMBERS set"), ["someone"]);
    assert_eq!(server.ask::<Vec<String>>("ZRANGE zset 0 -1 WITHSCORES"), ["someone", "1.5", "b", "2"]);
    let entries = server.ask::<Vec<Vec<(String, Vec<String>)>>>("XRANGE stream - +").concat();
    let entries: Vec<_> = entries.iter().map(|(id, pairs)| format!("{id} {}", pairs.join(" "))).collect();
    assert_eq!(entries, ["1-1 text someone text twice", "2-1 text b"]);
    assert_eq!(server.ask::<String>("XADD stream 3-* text c"), "3-2", "an id is never given twice");
    assert!(names.iter().all(|name| server.ask::<i64>(&format!("TTL {name}")) > 8_000));
    assert!((4_000..=5_000).contains(&server.ask::<Vec<i64>>("HTTL hash FIELDS 1 text")[0]));
}

#[test]
fn long_collections_are_read_to_the_end() {
    let mut server = RedisServer::start(&[]);
    let mut pipeline = redis::pipe();
    for n in 1..=2_001 {
        let text = format!("text {n}");
        pipeline.rpush("list", &text).sadd("set", &text).zadd("zset", &text, 0.1);
        pipeline.cmd("XADD").arg("stream").arg(n).arg("text").arg(&text);
    }
    pipeline.exec(&mut server.connection).unwrap();
    let mut store = server.open("redis");
    let records = read_all(&mut *store, "db0");
    assert_eq!(records.iter().map(|record| record.key.exact()).collect::<BTreeSet<_>>().len(), 4 * 2_001);

    let doomed = records.iter().filter(|record| conformance::leaf_of(record, "text 1500").is_none());
    let changes: Vec<_> = doomed.map(|record| change("db0", record, Action::Delete)).collect();
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done; 8_000]);
    assert_eq!(read_all(&mut *store, "db0").len(), 4);
    assert_eq!(server.ask::<Vec<String>>("LRANGE list 0 -1"), ["text 1500"]);
}

#[test]
fn a_list_that_shifts_during_the_reading_hides_nothing() {
    let mut server = RedisServer::start(&[]);
    cmd("RPUSH").arg("queue").arg(Vec::from_iter(0..2_500)).exec(&mut server.connection).unwrap();
    let (mut store, mut seen) = (server.open("redis"), 0);
    let mut count = |_| {
        seen += 1;
        if seen == 500 {
            server.run(&["LPOP queue 10"]);
        }
        Ok(())
    };
    store.read("db0", &mut count).unwrap();
    assert_eq!(seen, 2_500);
}

#[test]
fn a_vector_set_is_read_and_changed() {
    let mut server = RedisServer::start(&[]);
    server.run(&[
        r#"VADD points VALUES 2 1 0 one NOQUANT SETATTR {"about":"zoe"}"#,
        "VADD points VALUES 2 0 1 two NOQUANT",
        "VADD points VALUES 2 1 1 three NOQUANT",
    ]);
    let mut store = server.open("redis");
    let mut update = redaction(&mut *store, "db0", "zoe");
    let Action::Update(fields) = &mut update.action else { panic!() };
    fields.push(Field::new("vector", Value::Vector(vec![0.0, -1.0])));
    let changes = [update, deletion(&mut *store, "db0", "two")];
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done; 2]);
    assert_eq!(server.ask::<Vec<f32>>("VEMB points one"), [0.0, -1.0]);
    assert_eq!(server.ask::<String>("VGETATTR points one"), r#"{"about":"someone"}"#);
    assert_eq!(server.ask::<usize>("VCARD points"), 2);
}

#[test]
fn reclaiming_takes_the_bytes_out_of_the_files() {
    let mut server = RedisServer::start(&["--appendonly", "yes"]);
    server.run(&["SET note Quillfeather", "XADD log 1-1 text Brightwater", "XADD log 2-1 text bystander", "SAVE"]);
    let mut store = server.open("redis");
    let changes = ["Quillfeather", "Brightwater"].map(|text| deletion(&mut *store, "db0", text));
    store.apply(&changes).unwrap();
    assert!(server.files_hold("Quillfeather") && server.files_hold("Brightwater"));
    assert!(store.reclaim().unwrap().bytes_gone);
    assert!(!server.files_hold("Quillfeather") && !server.files_hold("Brightwater"));
    assert!(server.files_hold("bystander"));
}

#[test]
fn a_stream_with_consumers_keeps_them_and_says_that_bytes_remain() {
    let mut server = RedisServer::start(&[]);
    server.run(&["XADD log 1-1 text Brightwater", "XADD log 2-1 text other", "XGROUP CREATE log readers 0"]);
    let mut store = server.open("redis");
    let update = redaction(&mut *store, "db0", "Brightwater");
    assert_eq!(store.apply(&[update]), Err(Error::NotEditable));
    let change = deletion(&mut *store, "db0", "Brightwater");
    assert_eq!(store.apply(&[change]).unwrap(), [Outcome::Done]);
    let reclaimed = store.reclaim().unwrap();
    assert!(server.files_hold("Brightwater") && !reclaimed.bytes_gone && reclaimed.notes[0].contains("stream"));
    assert_eq!(server.ask::<Vec<redis::Value>>("XINFO GROUPS log").len(), 1);
}

#[test]
fn reclaiming_puts_nothing_on_a_disk_that_held_nothing_and_admits_a_refusal() {
    let mut server = RedisServer::start(&["--save", ""]);
    server.run(&["SET note bystander"]);
    assert!(server.open("redis").reclaim().unwrap().bytes_gone);
    assert!(!server.files_hold("bystander"));

    server.run(&["SAVE", "ACL SETUSER default -save"]);
    let reclaimed = server.open("redis").reclaim().unwrap();
    assert!(!reclaimed.bytes_gone && reclaimed.notes[0].contains("SAVE"));
}

#[test]
fn every_primary_of_a_cluster_is_read_and_changed() {
    let buses = [free_port(), free_port(), free_port()].map(|port| port.to_string());
    let mut nodes =
        buses.each_ref().map(|bus| RedisServer::start(&["--cluster-enabled", "yes", "--cluster-port", bus]));
    let meet = format!("CLUSTER MEET 127.0.0.1 {} {}", nodes[0].running.port, buses[0]);
    for (node, slots) in nodes.iter_mut().zip(["0 5000", "5001 11000", "11001 16383"]) {
        node.run(&[&format!("CLUSTER ADDSLOTSRANGE {slots}"), &meet]);
    }
    wait_until(|| nodes.iter_mut().all(|node| node.ask::<String>("CLUSTER INFO").contains("cluster_state:ok")));
    for name in (0..100).flat_map(|n| [format!("key:{n}"), format!("a{{{n}}}b"), format!("{{}}{n}")]) {
        assert!(nodes.iter_mut().any(|node| cmd("SET").arg(&name).arg(&name).exec(&mut node.connection).is_ok()));
    }
    assert!(nodes.iter_mut().all(|node| node.ask::<usize>("DBSIZE") > 0));

    let mut store = nodes[1].open("redis");
    let records = read_all(&mut *store, "db0");
    let changes: Vec<_> = records[1..].iter().map(|record| change("db0", record, Action::Delete)).collect();
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done; 299]);
    assert_eq!(nodes.iter_mut().map(|node| node.ask::<usize>("DBSIZE")).sum::<usize>(), 1);
    assert!(store.reclaim().unwrap().bytes_gone);

    let target: String = nodes[1].ask("CLUSTER MYID");
    nodes[0].run(&[&format!("CLUSTER SETSLOT 7 MIGRATING {target}")]);
    assert!(matches!(store.read("db0", &mut |_| Ok(())), Err(Error::Unreachable(cause)) if cause.contains("moving")));
    nodes[0].run(&["CLUSTER SETSLOT 7 STABLE"]);
    let [_first, _second, third] = nodes;
    drop(third);
    assert!(matches!(store.read("db0", &mut |_| Ok(())), Err(Error::Unreachable(_))));
}

#[test]
fn tls_is_verified() {
    let (folder, port) = (self_signed(), free_port().to_string());
    let [certificate, key] = ["cert.pem", "key.pem"].map(|name| folder.path().join(name).display().to_string());
    let options =
        ["--tls-port", &port, "--tls-cert-file", &certificate, "--tls-key-file", &key, "--tls-auth-clients", "no"];
    let mut server = RedisServer::start_program(Path::new("redis-server"), &options);
    server.run(&["HSET note text zoe"]);
    let address: Address = format!("rediss://localhost:{port}?ca={certificate}").parse().unwrap();
    let mut store = address.open(Access::Write).unwrap();
    let change = redaction(&mut *store, "db0", "zoe");
    assert_eq!(store.apply(&[change]).unwrap(), [Outcome::Done]);
    assert_eq!(server.ask::<String>("HGET note text"), "someone");

    for untrusted in [format!("rediss://localhost:{port}"), format!("rediss://127.0.0.1:{port}?ca={certificate}")] {
        assert!(matches!(failure(&untrusted, Access::Read), Error::Denied(cause) if cause.contains("certificate")));
    }
}

#[test]
fn a_password_is_needed_and_never_shown_and_hidden_keys_are_a_gap() {
    let mut server = RedisServer::start(&[]);
    server.run(&[
        "MSET open:1 seen secret:1 unseen",
        "ACL SETUSER reader on >p@ss+w/rd& ~open:* +@read +info +select",
        "ACL SETUSER default resetpass >other",
    ]);
    let at = format!("127.0.0.1:{}", server.running.port);
    assert!(matches!(failure(&format!("redis://{at}"), Access::Read), Error::Denied(_)));
    let wrong = failure(&format!("redis://reader:hunter2@{at}"), Access::Read);
    assert!(matches!(wrong, Error::Denied(_)) && !wrong.to_string().contains("hunter2"));

    let address: Address = format!("redis://reader:p%40ss+w%2Frd&@{at}").parse().unwrap();
    let mut store = address.open(Access::Write).unwrap();
    assert_eq!(store.places().unwrap().gaps.len(), 1);
    assert_eq!(read_all(&mut *store, "db0").len(), 1);
    let change = deletion(&mut *store, "db0", "seen");
    assert!(matches!(store.apply(&[change]), Err(Error::Denied(_))));
    assert_eq!(server.ask::<usize>("DBSIZE"), 2);
}

#[test]
fn a_replica_is_not_opened_for_writing() {
    let mut primary = RedisServer::start(&[]);
    let replica = RedisServer::start(&["--replicaof", "127.0.0.1", &primary.running.port.to_string()]);
    assert_eq!(failure(&replica.address("redis").to_string(), Access::Write), Error::ReadOnly);
    wait_until(|| primary.ask::<String>("INFO replication").contains("connected_slaves:1"));
    assert!(primary.open("redis").reclaim().unwrap().notes.iter().any(|note| note.contains("replicas")));
}

#[test]
fn a_reading_that_is_cut_short_is_an_error() {
    let mut server = RedisServer::start(&[]);
    cmd("MSET").arg(Vec::from_iter(0..4_000)).exec(&mut server.connection).unwrap();
    let mut store = server.open("redis");
    let mut first = Some("CLIENT KILL TYPE normal");
    let mut cut = |_| {
        server.run(first.take().as_slice());
        Ok(())
    };
    assert!(matches!(store.read("db0", &mut cut), Err(Error::Unreachable(_))));
    assert_eq!(read_all(&mut *store, "db0").len(), 2_000, "the next call connects again");
}

#[test]
fn bad_addresses_and_other_servers_are_named() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let at = format!("redis://{}", listener.local_addr().unwrap());
    for rest in ["/name", "?timeout=0", "?timeout=soon", "?colour=red", "?ca=cert.pem"] {
        assert!(matches!(failure(&format!("{at}{rest}"), Access::Read), Error::BadAddress(_)), "{rest}");
    }
    assert_eq!(failure(&format!("{at}?timeout=0.2"), Access::Read), Error::Unreachable("it timed out".into()));

    let web_server = thread::spawn(move || {
        let mut socket = listener.incoming().nth(1).unwrap().unwrap();
        socket.write_all(b"HTTP/1.1 400 Bad Request\r\n\r\n").unwrap();
        let _ = socket.read_to_end(&mut Vec::new());
    });
    assert!(matches!(failure(&at, Access::Read), Error::OtherKind { .. }));
    web_server.join().unwrap();
}

#[test]
fn a_write_between_the_check_and_the_change_is_not_lost() {
    let mut server = RedisServer::start(&[]);
    server.run(&["RPUSH list first zoe last", "SET note ann"]);
    let mut store = server.open_in_a_race("redis", cmd("LPUSH").arg("list").arg("new").take());
    let change = deletion(&mut *store, "db0", "zoe");
    assert_eq!(store.apply(&[change]).unwrap(), [Outcome::Done]);
    assert_eq!(server.ask::<Vec<String>>("LRANGE list 0 -1"), ["new", "first", "last"]);

    let mut store = server.open_in_a_race("redis", cmd("SET").arg("note").arg("new").take());
    let change = deletion(&mut *store, "db0", "ann");
    assert_eq!(store.apply(&[change]).unwrap(), [Outcome::Changed]);
    assert_eq!(server.ask::<String>("GET note"), "new");
}
