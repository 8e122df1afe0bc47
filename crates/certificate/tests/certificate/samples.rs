use certificate::*;

pub fn signer() -> Signer {
    Signer::from_seed(&[7; 32])
}

pub fn pdf(statement: &Statement) -> Vec<u8> {
    issue(statement, &signer()).unwrap()
}

pub fn layer(name: &str, outcomes: [u64; 6]) -> LayerCount {
    let [deleted, redacted, rewritten, retained, not_this_person, already_gone] = outcomes;
    let found = outcomes.iter().sum();
    LayerCount { layer: name.into(), found, deleted, redacted, rewritten, retained, not_this_person, already_gone }
}

pub fn store(name: &str, layers: Vec<LayerCount>) -> StoreResult {
    StoreResult {
        name: name.into(),
        kind: "SQLite".into(),
        proof: Proof::NotRetrievable,
        records_read: 12_408,
        vectors_remade: layers.iter().map(|layer| layer.redacted + layer.rewritten).sum(),
        layers,
        notes: vec![],
    }
}

pub fn operator() -> Signer {
    Signer::from_seed(&[9; 32])
}

pub fn approval(case: &str, kind: ApprovalKind) -> Approval {
    let (by, at, plan_digest) = ("Tomás Reyes", "2026-09-03T16:02:00.25Z".parse().unwrap(), "b7a03d62".repeat(8));
    let signature = Some(operator().sign_approval(case, &plan_digest, by, at, kind));
    Approval { by: by.into(), at, plan_digest, kind, signature }
}

pub fn small() -> Statement {
    Statement {
        format: FORMAT,
        organisation: "Harbour Lane Software Ltd".into(),
        case: "ER-2026-0001".into(),
        follows: None,
        subject_hash: "5e1f09c4".repeat(8),
        practice: false,
        received: "2026-08-31".parse().unwrap(),
        due: "2026-09-30".parse().unwrap(),
        regime: None,
        completed: "2026-09-04".parse().unwrap(),
        verified_at: "2026-09-04T10:15:30.123456789Z".parse().unwrap(),
        issued_at: "2026-09-04T10:20:00Z".parse().unwrap(),
        issued_by: "Maren Holt".into(),
        identity: IdentityCheck {
            method: "Code sent to the address on file".into(),
            checked_by: "Maren Holt".into(),
            checked_on: "2026-09-01".parse().unwrap(),
        },
        searched_for: vec!["1 name".into(), "2 e-mail addresses".into()],
        outcome: Outcome::Complete,
        partial_because: vec![],
        stores: vec![store(
            "Assistant memory",
            vec![layer("Memories", [41, 6, 2, 0, 3, 1]), layer("Graph nodes", [1200, 0, 0, 0, 0, 0])],
        )],
        exceptions: vec![],
        exclusions: vec![],
        decided_by: vec!["Maren Holt".into()],
        approvals: vec![approval("ER-2026-0001", ApprovalKind::SecondPerson)],
        single_operator: false,
        not_checked: vec!["Backups, replicas and server logs.".into(), "Paraphrases with no name and no link.".into()],
        audit_head: AuditHead { entry: 57, hash: "90ce4a1b".repeat(8) },
    }
}

pub fn partial() -> Statement {
    let mut statement = small();
    statement.outcome = Outcome::Partial;
    statement.partial_because = vec!["4 records were retained under a legal exception.".into()];
    statement.stores.push(StoreResult {
        kind: "JSON Lines".into(),
        proof: Proof::SpaceReclaimed,
        notes: vec!["The file was written again without the erased lines.".into()],
        ..store("Support history", vec![layer("History", [9, 0, 0, 4, 0, 0])])
    });
    statement.exceptions = vec![Retention {
        article: "Article 17(3)(e)".into(),
        ground: "Establishing, exercising or defending legal claims".into(),
        reason: "Needed as evidence in a dispute over an unpaid invoice.".into(),
        review_on: "2027-09-30".parse().unwrap(),
        records: 4,
    }];
    statement.exclusions = vec![
        Exclusion { store: "Old archive".into(), place: None, reason: "Offline until its migration ends.".into() },
        Exclusion {
            store: "Assistant memory".into(),
            place: Some("billing".into()),
            reason: "Handled by finance.".into(),
        },
    ];
    statement
}

pub fn nothing_found() -> Statement {
    let stores = vec![store("Assistant memory", vec![]), store("Support history", vec![])];
    Statement { stores, approvals: vec![], decided_by: vec![], ..small() }
}

pub fn hook() -> StoreResult {
    let layers = vec![layer("Memories", [7, 0, 0, 0, 0, 0])];
    StoreResult { kind: "Hook".into(), proof: Proof::AttestedBySystem, ..store("Recommendations", layers) }
}

pub fn manual() -> StoreResult {
    StoreResult {
        kind: "Manual task".into(),
        proof: Proof::AttestedByPerson,
        records_read: 0,
        notes: vec!["Ticked off by Maren Holt on 3 September 2026.".into()],
        ..store("Vendor helpdesk", vec![])
    }
}

pub fn attested() -> Statement {
    let mut statement = Statement { follows: Some("ER-2025-0042".into()), ..small() };
    statement.stores.extend([hook(), manual()]);
    statement
}

pub fn thirteen_stores() -> Statement {
    let names = ["Memories", "Embeddings", "Graph nodes", "Graph edges", "Caches", "History"];
    let layers =
        |n: u64| names.iter().take(n as usize % 7).map(|name| layer(name, [n.pow(5), n, 0, 0, 1, 0])).collect();
    Statement { stores: (1..=13).map(|n| store(&format!("Store {n:02}"), layers(n))).collect(), ..small() }
}

/// With `text` in every field that takes free text.
pub fn filled_with(text: &str) -> Statement {
    let mut statement = partial();
    statement.approvals[0].signature = None;
    let Statement {
        ref mut identity, ref mut stores, ref mut exceptions, ref mut exclusions, ref mut approvals, ..
    } = statement;
    let (store, exception, exclusion, approval) =
        (&mut stores[1], &mut exceptions[0], &mut exclusions[1], &mut approvals[0]);
    let fields: [&mut String; FREE_TEXT_FIELDS] = [
        &mut statement.organisation,
        &mut statement.case,
        statement.follows.insert(String::new()),
        &mut statement.subject_hash,
        &mut statement.issued_by,
        &mut statement.searched_for[0],
        &mut statement.partial_because[0],
        &mut statement.decided_by[0],
        &mut statement.not_checked[0],
        &mut statement.audit_head.hash,
        &mut identity.method,
        &mut identity.checked_by,
        &mut store.name,
        &mut store.kind,
        &mut store.layers[0].layer,
        &mut store.notes[0],
        &mut exception.article,
        &mut exception.ground,
        &mut exception.reason,
        &mut exclusion.store,
        exclusion.place.as_mut().unwrap(),
        &mut exclusion.reason,
        &mut approval.by,
        &mut approval.plan_digest,
    ];
    for field in fields {
        *field = text.to_owned();
    }
    statement
}

pub const FREE_TEXT_FIELDS: usize = 24;
