//! The built-in profiles, on records in the shapes that the frameworks write.

use serde_json::{Value as Json, json};
use stores::{
    Field, Key, Layer, Place, Record, Value,
    content::{self, Holds, Leaf},
    profile::{self, Link, Meaning, PlaceMeaning, Profile, Role},
};

struct Sample {
    place: PlaceMeaning,
    leaves: Vec<Leaf>,
}

fn record(fields: &Json) -> Record {
    let value = |name: &str, value: &Json| match value {
        Json::Null => Value::Null,
        Json::String(text) => Value::text(text),
        Json::Array(_) if name.contains("embedding") => Value::Vector(serde_json::from_value(value.clone()).unwrap()),
        other => Value::text(other.to_string()),
    };
    let fields = fields.as_object().unwrap().iter().map(|(name, held)| Field::new(name.as_str(), value(name, held)));
    Record { key: Key::Handle("1".into()), fields: fields.collect() }
}

fn sample(place: &str, has_schema: bool, fields: &Json) -> Sample {
    let names = fields.as_object().unwrap().keys().filter(|_| has_schema).cloned().collect();
    let place = Place { name: place.into(), fields: names, ..Place::default() };
    Sample { place: PlaceMeaning::new(place, profile::built_in()), leaves: content::leaves(&record(fields)) }
}

fn row(table: &str, fields: Json) -> Sample {
    sample(table, true, &fields)
}

fn document(place: &str, fields: Json) -> Sample {
    sample(place, false, &fields)
}

impl Sample {
    fn meaning(&self) -> Meaning<'_> {
        self.place.of(&self.leaves)
    }

    fn with_role(&self, role: Role) -> Vec<&str> {
        self.leaves.iter().filter(|leaf| self.meaning().role(&leaf.path) == role).filter_map(Leaf::value).collect()
    }

    #[track_caller]
    fn is(&self, profile: &str, kind: &str, layer: Layer) {
        assert_eq!((self.meaning().kind(), self.meaning().layer()), (Some((profile, kind)), layer));
    }

    /// The text that the record's vector is said to embed.
    fn embedded(&self) -> Option<&str> {
        let rule = self.meaning().vectors().first()?;
        self.leaves.iter().find(|leaf| matches!(leaf.holds, Holds::Vector(_)) && rule.field.matches(&leaf.path))?;
        self.leaves.iter().find(|leaf| rule.of.matches(&leaf.path))?.value()
    }

    /// The link by which `to` repeats a value of this record.
    fn link_to(&self, to: &Sample) -> Option<Link> {
        let links = profile::links(&[self.place.clone(), to.place.clone()], profile::built_in());
        links.into_iter().find(|link| {
            let held = link.to.values(&to.meaning(), &to.leaves);
            let given = link.from.values(&self.meaning(), &self.leaves);
            link.from.may_be_in(&self.place) && given.iter().any(|given| held.iter().any(|held| held.0 == given.0))
        })
    }
}

const TEXT: &str = "Keeps bees on the roof";
const VECTOR: [f32; 8] = [0.5, 0.0, -0.5, 0.0, 0.5, 0.0, 0.5, 0.0];

/// One mem0 record in each store that it can be in.
fn mem0(collection: &str, id: &str, data: Json) -> [Sample; 3] {
    [
        row(collection, json!({"id": id, "vector": VECTOR, "payload": data})),
        document(collection, json!({"id": id, "document": null, "metadata": data, "uri": null, "embedding": VECTOR})),
        document(collection, json!({"id": id, "payload": data, "vector": VECTOR})),
    ]
}

#[test]
fn mem0_is_known_in_each_of_its_stores() {
    let memory = json!({"data": TEXT, "hash": "9e107d9d", "user_id": "k-5", "attributed_to": "user",
        "text_lemmatized": "keep bee roof", "created_at": "2026-01-05T09:00:00+00:00"});
    let entity = json!({"data": "Roof", "entity_type": "PROPER", "linked_memory_ids": ["m0", "m1"], "user_id": "k-5"});
    let history = |memory_id| {
        let fields = json!({"id": "h1", "memory_id": memory_id, "old_memory": null, "new_memory": TEXT, "event": "ADD",
            "created_at": "2026-01-05", "updated_at": null, "is_deleted": 0, "actor_id": null, "role": null});
        row("history", fields)
    };
    for (memory, entity) in mem0("mem0", "m1", memory).iter().zip(mem0("mem0_entities", "e1", entity)) {
        memory.is("mem0", "memory", Layer::Memory);
        assert_eq!((memory.with_role(Role::Owner), memory.with_role(Role::Text)), (vec!["k-5"], vec![TEXT]));
        assert_eq!(memory.embedded(), Some(TEXT));
        let value = |pattern: &content::Pattern| memory.leaves.iter().find(|leaf| pattern.matches(&leaf.path))?.value();
        let derived = memory.meaning().derived().iter();
        let made: Vec<_> =
            derived.map(|rule| (value(&rule.field).unwrap(), rule.by.of(value(&rule.from).unwrap()))).collect();
        assert_eq!(
            made,
            [("9e107d9d", "cbde86a7e60a48362900f84b2f13a144".into()), ("keep bee roof", TEXT.to_lowercase())]
        );

        entity.is("mem0", "entity", Layer::GraphNode);
        assert_eq!((entity.with_role(Role::Identity), entity.embedded()), (vec!["Roof"], Some("Roof")));
        assert!(memory.link_to(&entity).is_some_and(|link| link.prune && !link.across_stores));
        assert!(memory.link_to(&history("m1")).unwrap().across_stores);
        assert!(memory.link_to(&history("m10")).is_none());
    }
    let scope = "agent_id=helper&user_id=k-5";
    let message =
        row("messages", json!({"id": "1", "session_scope": scope, "role": "user", "content": TEXT, "name": null}));
    message.is("mem0", "message", Layer::History);
    assert_eq!(message.with_role(Role::OwnerWithin), [scope]);
}

#[test]
fn langchain_documents_and_caches_are_known() {
    let owner = json!({"user_id": "k-5"});
    let older = json!({"id": "1", "collection_id": "c", "embedding": VECTOR, "document": TEXT, "cmetadata": owner});
    let newer = json!({"langchain_id": "1", "content": TEXT, "embedding": VECTOR, "langchain_metadata": owner});
    for (stored, kind) in [
        (row("langchain_pg_embedding", older.clone()), "PGVector document"),
        (row("ai.langchain_pg_embedding", older), "PGVector document"),
        (row("chat_log", newer), "PGVectorStore document"),
    ] {
        stored.is("LangChain", kind, Layer::Memory);
        assert_eq!((stored.with_role(Role::Owner), stored.embedded()), (vec!["k-5"], Some(TEXT)));
    }
    let answer = json!({"lc": 1, "type": "constructor", "id": ["langchain", "schema", "output", "ChatGeneration"],
        "kwargs": {"text": TEXT, "type": "ChatGeneration"}});
    for (cached, kind) in [
        (row("full_llm_cache", json!({"prompt": "[]", "llm": "[]", "idx": 0, "response": answer})), "cached answer"),
        (document("db0", json!({"@key": "5d41402a", "0": answer})), "cached answer in Redis"),
    ] {
        cached.is("LangChain", kind, Layer::Cache);
        assert_eq!(cached.with_role(Role::Text), [TEXT]);
    }
}

#[test]
fn a_langgraph_vector_follows_its_own_item_only() {
    let item = row("store", json!({"prefix": "memories.k-5", "key": "m1", "value": {"text": TEXT}}));
    item.is("LangGraph", "store item", Layer::Memory);
    assert_eq!((item.with_role(Role::OwnerWithin), item.with_role(Role::Text)), (vec!["memories.k-5"], vec![TEXT]));
    let vector = |prefix, key| {
        row("store_vectors", json!({"prefix": prefix, "key": key, "field_name": "text", "embedding": VECTOR}))
    };
    vector("memories.k-5", "m1").is("LangGraph", "store vector", Layer::Embedding);
    assert!(item.link_to(&vector("memories.k-5", "m1")).is_some());
    assert!(item.link_to(&vector("memories.k-50", "m1")).is_none());
    assert!(item.link_to(&vector("memories.k-5", "m2")).is_none());
}

#[test]
fn a_langgraph_thread_follows_its_checkpoints() {
    let checkpoint = |thread, metadata| {
        let fields = json!({"thread_id": thread, "checkpoint_ns": "", "checkpoint_id": "1f0", "parent_checkpoint_id": null,
            "type": null, "checkpoint": {"v": 4}, "metadata": metadata});
        row("checkpoints", fields)
    };
    let owned = checkpoint("t-1", json!({"step": -1, "source": "input", "user_id": "k-5"}));
    owned.is("LangGraph", "checkpoint", Layer::History);
    assert_eq!(owned.with_role(Role::Owner), ["k-5"]);
    for (thread, is_linked) in [("t-1", true), ("t-10", false)] {
        let write = |table, value: &str| {
            let fields = json!({"thread_id": thread, "checkpoint_ns": "", "checkpoint_id": "1f0", "task_id": "a", "idx": 0,
                "channel": "messages", "type": "msgpack", value: null});
            row(table, fields)
        };
        let blob = json!({"thread_id": thread, "checkpoint_ns": "", "channel": "messages", "version": "1", "type": "empty", "blob": null});
        let unowned = checkpoint(thread, json!({"step": 0}));
        for part in
            [unowned, row("checkpoint_blobs", blob), write("checkpoint_writes", "blob"), write("writes", "value")]
        {
            assert_eq!(part.meaning().layer(), Layer::History);
            assert_eq!(owned.link_to(&part).is_some_and(|link| link.ignore_unowned), is_linked);
        }
    }
}

#[test]
fn graphiti_facts_follow_episodes_and_nodes_are_kept_up_by_any_relationship() {
    let said = format!("Zoë Brandt: {TEXT}");
    let episode = json!({"@id": "0", "@labels": ["Episodic"], "uuid": "e1", "name": "m1", "group_id": "team", "source": "message",
        "source_description": "chat k-5", "content": said, "entity_edges": []});
    let episode = document("team/nodes", episode);
    episode.is("Graphiti", "episode", Layer::Memory);
    assert_eq!(
        (episode.with_role(Role::Speech), episode.with_role(Role::OwnerWithin)),
        (vec![&*said], vec!["chat k-5"])
    );
    assert!(episode.with_role(Role::Owner).is_empty() && episode.with_role(Role::Person).is_empty());

    let fact = json!({"@id": "0", "@type": "RELATES_TO", "@from": "1", "@to": "2", "uuid": "f1", "group_id": "team",
        "name": "KEEPS", "fact": TEXT, "fact_embedding": VECTOR, "episodes": ["e0", "e1"]});
    let fact = document("team/relationships", fact);
    fact.is("Graphiti", "fact", Layer::GraphEdge);
    assert_eq!(fact.embedded(), Some(TEXT));
    assert!(episode.link_to(&fact).unwrap().prune);

    let mention = json!({"@id": "1", "@type": "MENTIONS", "@from": "0", "@to": "2", "uuid": "r1", "group_id": "team"});
    let mention = document("team/relationships", mention);
    let added =
        document("team/relationships", json!({"@id": "2", "@type": "STOCKS", "@from": "2", "@to": "9", "note": TEXT}));
    assert_eq!((added.meaning().kind(), added.with_role(Role::Text)), (None, vec![TEXT]));
    for (label, kind) in [("Entity", "entity"), ("Community", "community"), ("Saga", "saga")] {
        let node = json!({"@id": "2", "@labels": ["Topic", label], "uuid": "n2", "group_id": "team", "name": "Bees", "summary": TEXT});
        let node = document("team/nodes", node);
        node.is("Graphiti", kind, Layer::GraphNode);
        assert_eq!(node.with_role(Role::Text), [TEXT]);
        assert!([&fact, &mention, &added].iter().all(|edge| edge.link_to(&node).unwrap().support));
    }
    assert!(mention.link_to(&episode).is_none());
}

#[test]
fn the_example_in_the_manual_means_what_the_manual_says() {
    let (_, rest) = include_str!("../../../../docs/profiles.md").split_once("```toml\n").unwrap();
    let profiles = [Profile::parse(rest.split_once("```").unwrap().0).unwrap().into()];
    let known = |table, fields| {
        let Sample { place, leaves } = row(table, fields);
        Sample { place: PlaceMeaning::new(place.place, &profiles), leaves }
    };
    let note =
        known("recall", json!({"ref": "r1", "acct": "k-5", "doc": {"gist": TEXT}, "sum": "9e", "embedding": VECTOR}));
    note.is("Support assistant", "note", Layer::Memory);
    assert_eq!((note.with_role(Role::Owner), note.embedded()), (vec!["k-5"], Some(TEXT)));
    let digest = known("digests", json!({"id": 1, "sources": ["r1", "r2"], "points": [TEXT]}));
    assert_eq!(digest.with_role(Role::Fact), [TEXT]);
    let [link] = &profile::links(std::slice::from_ref(&note.place), &profiles)[..] else { panic!("one link") };
    assert_eq!(
        link.from.values(&note.meaning(), &note.leaves)[0].0,
        link.to.values(&digest.meaning(), &digest.leaves)[0].0
    );
}

#[test]
fn a_place_that_only_shares_a_frameworks_name_is_not_taken_for_it() {
    for other in [
        row("history", json!({"id": 1, "user_id": "k-5", "event": "login"})),
        row("messages", json!({"id": 1, "role": "user", "content": TEXT})),
        row("store", json!({"key": "a", "value": TEXT})),
        row("events", json!({"id": 1, "payload": {"data": TEXT}})),
        document("notes", json!({"id": "1", "document": TEXT, "metadata": {"user_id": "k-5"}, "embedding": VECTOR})),
        document("db0", json!({"@key": "list", "0": TEXT})),
        document("shop/nodes", json!({"@id": "1", "@labels": ["Entity"], "name": "Bees"})),
    ] {
        assert_eq!(other.meaning().kind(), None);
    }
    assert!(row("user_profiles", json!({"id": 1, "name": "Zoë Brandt"})).meaning().is_a_person());
}
