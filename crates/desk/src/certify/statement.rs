//! What the certificate says: only what the journal did and the last verification saw.

use certificate::{Exclusion, IdentityCheck, Outcome, Proof, Statement, StoreResult};
use mentions::Subject;

use crate::{
    Error, Result, Session, Stage, Store,
    case::{Case, History, Scope, tallies},
    caseload::Tx,
};

const NOT_CHECKED: [&str; 4] = [
    "Backups, replicas and snapshots of the listed stores.",
    "The logs of those stores, of applications and of model providers.",
    "Any system that is not listed, including models that were trained on the data.",
    "Text that refers to the person only by a pronoun, a description or a paraphrase, with no identifier and no link.",
];

pub(super) async fn of(
    session: &Session,
    tx: &mut Tx,
    case: &Case,
    scope: &Scope,
    history: &History,
) -> Result<Statement> {
    let unverified = || Error::NotNow("The erasure has not been verified, so there is nothing to certify yet.".into());
    let verified_at = case.verified_at.filter(|_| case.stage == Stage::Certify).ok_or_else(unverified)?;
    let identity = case.identity.clone().ok_or_else(unverified)?;
    let stores = Scope::in_use(&scope.stores).map(|store| store_result(store, case, scope, history));
    let (exclusions, mut partial_because) = exclusions(scope, history);
    if !history.exceptions.is_empty() {
        partial_because.insert(0, "Some records were retained under an exception.".into());
    }
    let issued_at = session.now();
    let mut statement = Statement {
        format: certificate::FORMAT,
        organisation: tx.settings().await?.organisation,
        case: case.reference.clone(),
        follows: case.follows.clone(),
        subject_hash: hex::encode(session.block_key().hash("subject", &serde_json::to_vec(&scope.subject)?)),
        practice: session.home().is_practice(),
        received: case.received,
        due: case.due,
        regime: Some(format!("{}{}", case.clock.regime.title(), if case.clock.extended { ", extended" } else { "" })),
        completed: tx.settings().await?.law.day_of(issued_at),
        verified_at,
        issued_at,
        issued_by: session.operator().name.clone(),
        identity: IdentityCheck { method: scope.scrubbed(&identity.method), ..identity },
        searched_for: searched_for(&scope.subject),
        outcome: if partial_because.is_empty() { Outcome::Complete } else { Outcome::Partial },
        partial_because,
        stores: stores.collect::<Result<_>>()?,
        exceptions: history.exceptions.iter().map(|logged| logged.retention(scope)).collect(),
        exclusions,
        decided_by: case.decided_by.iter().cloned().collect(),
        approvals: session.genuine_approvals(tx, case).await?,
        single_operator: session.profile().single_operator,
        not_checked: NOT_CHECKED.map(Into::into).into(),
        audit_head: tx.audit_head().await?,
    };
    case.qualify(tx, &mut statement).await?;
    Ok(statement)
}

fn store_result(store: &Store, case: &Case, scope: &Scope, history: &History) -> Result<StoreResult> {
    let name = &store.name;
    let entries = || history.ledger.values().copied().filter(|entry| entry.store == store.id);
    let mut result = StoreResult {
        name: scope.scrubbed(name),
        kind: store.kind.clone(),
        proof: Proof::AttestedByPerson,
        records_read: 0,
        layers: tallies([(store.id, "")].into_iter(), entries()).into_iter().flat_map(|tally| tally.layers).collect(),
        vectors_remade: entries().map(|entry| entry.new_vectors).sum(),
        notes: Vec::new(),
    };
    let Some(address) = &store.address else {
        let open = || Error::NotNow(format!("The manual task {name} is still open. Do it, and tick it off."));
        let attestation = case.personal()?.attestations.get(&store.id).ok_or_else(open)?;
        result.notes.push(format!("Ticked off by {} on {}.", attestation.by, attestation.on.format("%-d %B %Y")));
        return Ok(result);
    };
    let reading = case.summary().and_then(|summary| summary.stores.iter().find(|reading| reading.store == *name));
    let reading = reading.ok_or_else(|| Error::NotNow(format!("The store {name} was not verified. Verify again.")))?;
    let reclaimed = case.reclaimed.get(&store.id);
    result.records_read = reading.records_read;
    result.proof = match reclaimed {
        _ if address.is_attested() => Proof::AttestedBySystem,
        Some(reclaimed) if reclaimed.bytes_gone => Proof::SpaceReclaimed,
        _ => Proof::NotRetrievable,
    };
    result.notes.extend(reclaimed.iter().flat_map(|it| &it.notes).map(|note| scope.scrubbed(note)));
    for (place, records) in &reading.undecoded {
        let place = scope.scrubbed(place);
        result.notes.push(format!(
            "Records in {place} with bytes that could not be decoded, and were searched as bytes: {records}."
        ));
    }
    Ok(result)
}

/// What was left out, and the reasons for a partial outcome: leaving out what a scan had found does not erase it.
fn exclusions(scope: &Scope, history: &History) -> (Vec<Exclusion>, Vec<String>) {
    let (mut exclusions, mut partial_because) = (Vec::new(), Vec::new());
    for store in &scope.stores {
        let held = |place: Option<&String>| {
            history.seen.iter().any(|(id, seen)| *id == store.id && place.is_none_or(|place| place == seen))
        };
        let mut left_out: Vec<_> = store.exclusions.iter().map(|it| (it.place.as_ref(), it.reason.as_str())).collect();
        if store.removed {
            left_out = held(None).then_some((None, "Removed from the workspace during the case")).into_iter().collect();
        }
        let name = scope.scrubbed(&store.name);
        if left_out.iter().any(|(place, _)| held(*place)) {
            partial_because.push(format!("Records were found in a part of {name} that the final search left out."));
        }
        exclusions.extend(left_out.into_iter().map(|(place, reason)| Exclusion {
            store: name.clone(),
            place: place.map(|place| scope.scrubbed(place)),
            reason: scope.scrubbed(reason),
        }));
    }
    (exclusions, partial_because)
}

fn searched_for(subject: &Subject) -> Vec<String> {
    let kinds = [
        (&subject.names, "name", "names"),
        (&subject.aliases, "alias", "aliases"),
        (&subject.emails, "e-mail address", "e-mail addresses"),
        (&subject.phones, "phone number", "phone numbers"),
        (&subject.ids, "id", "ids"),
        (&subject.terms, "search term", "search terms"),
    ];
    let given = kinds.into_iter().filter(|(entries, ..)| !entries.is_empty());
    given
        .map(|(entries, one, many)| format!("{} {}", entries.len(), if entries.len() == 1 { one } else { many }))
        .collect()
}
