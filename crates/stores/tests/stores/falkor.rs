use redis::{Value as Reply, cmd};
use stores::{Access, Action, Address, Error, Field, Layer, Outcome, Tie, Value, content::Edit};

use crate::{
    conformance::{self, Ground, change, read_all},
    redis_server::{RedisServer, connect, deletion, edit, holding, redaction},
    servers::{free_port, package},
};

const ODD: &str = "odd `name`/ \"x\"\n*";

fn start() -> RedisServer {
    RedisServer::start(&[
        "--appendonly",
        "yes",
        "--loadmodule",
        package("falkordb_bin/bin/falkordb.so").to_str().unwrap(),
    ])
}

/// The rows of a query's result.
fn query_on(server: &mut RedisServer, graph: &str, text: &str) -> Vec<Vec<String>> {
    let reply: Vec<Reply> = cmd("GRAPH.QUERY").arg(graph).arg(text).query(&mut server.connection).unwrap();
    reply.get(1).map_or(Vec::new(), |rows| redis::from_redis_value_ref(rows).unwrap())
}

fn query(server: &mut RedisServer, text: &str) -> Vec<String> {
    query_on(server, "team", text).concat()
}

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\\', "\\\\").replace('\'', "\\'"))
}

fn telemetry(server: &RedisServer) -> String {
    let records = read_all(&mut *server.open("falkor"), "telemetry");
    let leaves = records.iter().flat_map(stores::content::leaves);
    leaves.filter_map(|leaf| leaf.text().map(String::from)).collect()
}

/// Keeps each record in an element that the pattern names `x`.
struct Elements(RedisServer, &'static str, &'static str);

impl Ground for Elements {
    fn fill(&mut self, records: &[(String, String)]) -> (Address, String) {
        query_on(&mut self.0, ODD, "MATCH (n) DELETE n");
        let rows: Vec<_> = records.iter().map(|(id, text)| format!("[{}, {}]", quoted(id), quoted(text))).collect();
        let create = format!("UNWIND [{}] AS row CREATE {} SET x.id = row[0], x.text = row[1]", rows.join(","), self.1);
        query_on(&mut self.0, ODD, &create);
        (self.0.address("falkor"), format!("{ODD}/{}", self.2))
    }

    fn texts(&mut self) -> Vec<String> {
        query_on(&mut self.0, ODD, &format!("MATCH {} RETURN x.text", self.1)).concat()
    }

    fn rewrite(&mut self, id: &str, text: &str) {
        query_on(
            &mut self.0,
            ODD,
            &format!("MATCH {} WHERE x.id = {} SET x.text = {}", self.1, quoted(id), quoted(text)),
        );
    }

    fn neighbour(&mut self, id: &str, text: &str) -> Option<Box<dyn FnMut() -> bool>> {
        query(&mut self.0, &format!("CREATE {} SET x.id = {}, x.text = {}", self.1, quoted(id), quoted(text)));
        let (mut other, find) = (connect(self.0.running.port), format!("MATCH {} RETURN x.text", self.1));
        let mut reply = move || cmd("GRAPH.QUERY").arg("team").arg(&find).query::<Vec<Reply>>(&mut other).unwrap();
        Some(Box::new(move || reply()[1] != Reply::Array(Vec::new())))
    }

    fn nowhere(&self) -> Address {
        format!("falkor://127.0.0.1:{}", free_port()).parse().unwrap()
    }
}

#[test]
fn nodes_conform() {
    conformance::check(&mut Elements(start(), "(x:`A label`)", "nodes"));
}

#[test]
fn relationships_conform() {
    conformance::check(&mut Elements(start(), "()-[x:`A type`]->()", "relationships"));
}

#[test]
fn every_graph_and_every_other_key_is_listed() {
    let mut server = start();
    query(&mut server, "CREATE (:Person:Agent {name: 'Zoe', `@id`: 'mine'})-[:KNOWS {since: 2020}]->()");
    server.run(&["SET note hello", "SELECT 2"]);
    query_on(&mut server, "far", "CREATE ({name: 'Ann'})");
    let mut store = server.open("falkor");
    let listing = store.places().unwrap();
    let names: Vec<_> = listing.places.iter().map(|place| &*place.name).collect();
    assert_eq!(
        names,
        ["db0", "team/nodes", "team/relationships", "db2/far/nodes", "db2/far/relationships", "telemetry"]
    );
    assert_eq!(listing.gaps, []);
    let [_, nodes, edges, .., telemetry] = &*listing.places else { panic!() };
    assert_eq!(
        [nodes.layer, edges.layer, telemetry.layer],
        [Layer::GraphNode, Layer::GraphEdge, Layer::Cache].map(Some)
    );
    let ends: Vec<_> = edges.references.iter().map(|it| (&*it.fields[0], &*it.place, it.tie)).collect();
    assert_eq!(ends, [("@from", "team/nodes", Tie::Edge), ("@to", "team/nodes", Tie::Edge)]);

    let (node, edge) = (holding(&mut *store, "team/nodes", "Zoe"), holding(&mut *store, "team/relationships", "KNOWS"));
    assert_eq!(node.fields.iter().map(|field| &*field.name).collect::<Vec<_>>(), ["@id", "@labels", "@@id", "name"]);
    assert_eq!(node.get("@labels"), Some(&Value::text(r#"["Agent","Person"]"#)));
    assert_eq!(edge.fields.iter().map(|it| &*it.name).collect::<Vec<_>>(), ["@id", "@type", "@from", "@to", "since"]);
    assert_eq!(edge.get("@from"), node.get("@id"));
    holding(&mut *store, "db2/far/nodes", "Ann");
    assert_eq!(read_all(&mut *store, "db0").len(), 1);

    let gaps = server.address("redis").open(Access::Read).unwrap().places().unwrap().gaps;
    assert!(gaps.len() == 2 && gaps[0].cause.contains("falkor://"), "a graph is a gap to the Redis connector");
    let plain = RedisServer::start(&[]);
    assert!(matches!(plain.address("falkor").open(Access::Read), Err(Error::OtherKind { .. })));
}

#[test]
fn an_update_keeps_types_and_other_properties() {
    let mut server = start();
    query(
        &mut server,
        "CREATE ({tags: ['Zoe', 'other', 9007199254740993], `a vector`: vecf32([1, 0]), third: 1.0 / 3, yes: true, \
         embedding: [x IN range(1, 40) | x / 7.0], day: date('2020-01-02'), days: ['Ann', date('2020-01-02')], \
         at: point({latitude: 1, longitude: 2})})",
    );
    let mut store = server.open("falkor");
    let before = holding(&mut *store, "team/nodes", "Zoe");
    assert_eq!(before.get("a vector"), Some(&Value::Vector(vec![1.0, 0.0])));
    let mut update = edit(&mut *store, "team/nodes", "Zoe", Edit::Remove);
    let Action::Update(fields) = &mut update.action else { panic!() };
    // Of the same magnitude as the old one, as embeddings are.
    fields.push(Field::new("a vector", Value::Vector(vec![-1e-9, 0.999_999_9])));
    fields.push(Field::new("embedding", Value::Vector(vec![0.1; 40])));
    let expected = before.with(fields);
    assert_eq!(store.apply(&[update]).unwrap(), [Outcome::Done]);
    assert_eq!(read_all(&mut *store, "team/nodes"), [expected]);
    let types = "MATCH (n) WHERE n.third = 1.0 / 3 RETURN typeOf(n.`a vector`), typeOf(n.embedding), n.tags[1]";
    assert_eq!(query(&mut server, types), ["Vectorf32", "List", "9007199254740993"]);

    let would_lose_a_date = redaction(&mut *store, "team/nodes", "Ann");
    assert_eq!(store.apply(&[would_lose_a_date]), Err(Error::NotEditable));
}

#[test]
fn a_node_goes_only_with_all_its_relationships() {
    let mut server = start();
    query(
        &mut server,
        "CREATE (z {name: 'Zoe'})-[:R {fact: 'one'}]->(a {name: 'Ann'}), (z)-[:R {fact: 'two'}]->(a), (z)-[:R {fact: 'loop'}]->(z)",
    );
    let mut store = server.open("falkor");
    let node = deletion(&mut *store, "team/nodes", "Zoe");
    let [one, two, own] = ["one", "two", "loop"].map(|fact| deletion(&mut *store, "team/relationships", fact));
    assert_eq!(store.apply(&[node.clone(), one]).unwrap(), [Outcome::Changed, Outcome::Done]);
    assert_eq!(query(&mut server, "MATCH ()-[r]->() RETURN r.fact ORDER BY r.fact"), ["loop", "two"]);
    assert_eq!(store.apply(&[node.clone(), two, own]).unwrap(), [Outcome::Done; 3]);
    assert_eq!(query(&mut server, "MATCH (n) RETURN n.name"), ["Ann"]);

    query(&mut server, "CREATE ({name: 'Newcomer'})");
    assert_eq!(holding(&mut *store, "team/nodes", "Newcomer").key, node.key, "the id is given out again");
    assert_eq!(store.apply(&[node]).unwrap(), [Outcome::Changed]);
}

#[test]
fn a_hub_is_read_and_erased_whatever_the_limit_on_results() {
    let mut server = start();
    query(&mut server, "CREATE (hub {name: 'Zoe'}) WITH hub UNWIND range(1, 10500) AS n CREATE (hub)-[:R]->({n: n})");
    server.run(&["GRAPH.CONFIG SET RESULTSET_SIZE 10"]);
    let mut store = server.open("falkor");
    assert_eq!(read_all(&mut *store, "team/nodes").len(), 10_501);
    let mut changes = vec![deletion(&mut *store, "team/nodes", "Zoe")];
    let edges = read_all(&mut *store, "team/relationships");
    changes.extend(edges.iter().map(|edge| change("team/relationships", edge, Action::Delete)));
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done; 10_501]);
    assert_eq!(query(&mut server, "MATCH (n) RETURN count(n)"), ["10500"]);
}

#[test]
fn a_broken_constraint_undoes_the_batch_and_quotes_nothing() {
    let mut server = start();
    query(&mut server, "CREATE (:P {name: 'Zoe'}), (:P {name: 'someone'}), (:P {name: 'Ann'})-[:R {fact: 'old'}]->()");
    query(&mut server, "CREATE INDEX FOR (p:P) ON (p.name)");
    server.run(&["GRAPH.CONSTRAINT CREATE team UNIQUE NODE P PROPERTIES 1 name"]);
    crate::redis_server::wait_until(|| query(&mut server, "CALL db.constraints() YIELD status") == ["OPERATIONAL"]);
    let mut store = server.open("falkor");
    let changes = [redaction(&mut *store, "team/relationships", "old"), redaction(&mut *store, "team/nodes", "Zoe")];
    assert_eq!(store.apply(&changes), Err(Error::Refused("a constraint forbids it".into())));
    assert_eq!(query(&mut server, "MATCH ()-[r]->() RETURN r.fact"), ["old"]);
}

#[test]
fn telemetry_is_read_though_it_comes_late_and_keeps_none_of_our_values() {
    let mut server = start();
    query(&mut server, "CYPHER name='Quillfeather' CREATE ({name: $name})");
    query_on(&mut server, "other", "CYPHER name='Brightwater' RETURN $name");
    query_on(&mut server, "other", "CYPHER name='Bystander' RETURN $name");
    assert!(telemetry(&server).contains("Quillfeather"));

    let mut store = server.open("falkor");
    let entry = deletion(&mut *store, "telemetry", "CYPHER name='Brightwater' ");
    let changes = [entry, edit(&mut *store, "team/nodes", "Quillfeather", Edit::Text("Replacement".into()))];
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done; 2]);
    let kept = telemetry(&server);
    assert!(kept.contains("SET x.`name`") && kept.contains("Bystander"));
    assert!(["Quillfeather", "Brightwater", "Replacement"].iter().all(|word| !kept.contains(word)));
}

#[test]
fn reclaiming_takes_the_bytes_out_of_the_files() {
    let mut server = start();
    query(&mut server, "CREATE (:P {name: 'Quillfeather'}), (:P {name: 'Bystander'})");
    query(&mut server, "CALL db.idx.fulltext.createNodeIndex('P', 'name')");
    server.run(&["SAVE"]);
    let mut store = server.open("falkor");
    let change = deletion(&mut *store, "team/nodes", "Quillfeather");
    store.apply(&[change]).unwrap();
    query(&mut server, "CYPHER name='Quillfeather' MATCH (n {name: $name}) RETURN n.name");
    assert!(server.files_hold("Quillfeather"));
    assert!(store.reclaim().unwrap().bytes_gone);
    assert!(!server.files_hold("Quillfeather") && server.files_hold("Bystander"));
    assert!(!telemetry(&server).contains("Quillfeather"));
}

#[test]
fn a_relationship_made_between_the_check_and_the_change_is_not_lost() {
    let mut server = start();
    query(&mut server, "CREATE ({name: 'Zoe'})");
    let rival = cmd("GRAPH.QUERY").arg("team").arg("MATCH (n) CREATE (n)<-[:R {fact: 'new'}]-()").take();
    let mut store = server.open_in_a_race("falkor", rival);
    let change = deletion(&mut *store, "team/nodes", "Zoe");
    assert_eq!(store.apply(&[change]).unwrap(), [Outcome::Changed]);
    assert_eq!(query(&mut server, "MATCH ()-[r]->() RETURN r.fact"), ["new"]);
}

#[test]
fn the_documented_privileges_are_enough() {
    let mut server = start();
    query(&mut server, "CREATE ({name: 'Zoe'})");
    server.run(&["SET note Ann", "ACL SETUSER desk on >secret ~* +@read +info +select +graph.list +graph.ro_query"]);
    let address: Address = format!("falkor://desk:secret@127.0.0.1:{}", server.running.port).parse().unwrap();
    let mut store = address.open(Access::Write).unwrap();
    let changes = [deletion(&mut *store, "team/nodes", "Zoe"), deletion(&mut *store, "db0", "Ann")];
    assert!(!read_all(&mut *store, "telemetry").is_empty());
    assert!(matches!(store.apply(&changes), Err(Error::Denied(_))));

    server.run(&["ACL SETUSER desk +@write +@transaction +graph.query"]);
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done; 2]);
    server.run(&["ACL SETUSER desk +save +bgrewriteaof +config|get +slowlog|reset +graph.slowlog"]);
    assert_eq!(store.reclaim().unwrap(), stores::Reclaimed { bytes_gone: true, notes: Vec::new() });
}
