//! Someone who can write to the caseload, and has a password of their own, tries to get a plan run without its
//! second person. Their own signing key stands for any key that they could make.

use certificate::{Approval, ApprovalKind, Signer};
use desk::{Role, Session, Stage, Watch};
use rusqlite::Connection;
use serde_json::{Value, json};

use crate::fixture::*;

const REVIEWER: &str = "Rafael";

struct Scene {
    it: Fixture,
    caseload: Connection,
    case: String,
    digest: String,
}

impl Scene {
    /// The admin has submitted a redaction, which waits for the reviewer.
    async fn new() -> Scene {
        let it = Fixture::new().await;
        it.admin.add_operator(REVIEWER, Role::Reviewer, &secret("only Rafael knows")).await.unwrap();
        it.add_memories().await;
        let case = it.submitted().await;
        Scene { caseload: it.caseload(), digest: it.admin.plan(&case).await.unwrap().digest, case, it }
    }

    fn edit_case(&self, edit: impl FnOnce(&mut Value)) {
        let body: String = self.caseload.query_row("SELECT body FROM cases", [], |row| row.get(0)).unwrap();
        let mut body = body.parse().unwrap();
        edit(&mut body);
        self.caseload.execute("UPDATE cases SET body = ?", [body.to_string()]).unwrap();
    }

    fn approval(&self, signer: &Signer, by: &str, kind: ApprovalKind) -> Value {
        let at = self.it.clock.now();
        let signature = Some(signer.sign_approval(&self.case, &self.digest, by, at, kind));
        json!(Approval { by: by.into(), at, plan_digest: self.digest.clone(), kind, signature })
    }

    fn plant(&self, approval: Value) {
        self.edit_case(|case| (case["approval"], case["stage"]) = (approval, json!("erase")));
    }

    /// The erasure is refused and the store untouched. Leaves the plan submitted again.
    async fn is_refused(&self, attempt: &str) {
        assert_eq!(code(self.it.admin.erase(&self.case, &Watch::default()).await), "not-now", "{attempt}");
        assert_eq!(self.it.memories().len(), 2, "{attempt}");
        assert_eq!(self.it.actions().await.last().unwrap(), "approval-voided", "{attempt}");
        self.it.admin.submit(&self.case).await.unwrap();
    }

    async fn problem(&self) -> String {
        self.it.admin.verify_audit(None).await.unwrap().problem.expect("a problem")
    }

    async fn reviewer(&self) -> Session {
        self.it.sign_in(REVIEWER, "only Rafael knows").await.unwrap()
    }
}

fn signer(seed: &[u8]) -> Signer {
    Signer::from_seed(seed.first_chunk().unwrap())
}

#[tokio::test]
async fn write_access_to_the_caseload_forges_no_approval() {
    let scene = Scene::new().await;
    let (own, made_up) = (signer(&scene.it.opened(PASSWORD)[32..]), signer(&[7; 32]));
    let sql = |sql: &str| scene.caseload.execute_batch(&sql.replace("KEY", &made_up.public_key().to_string())).unwrap();
    let as_reviewer = scene.approval(&made_up, REVIEWER, ApprovalKind::SecondPerson);

    let mut unsigned = as_reviewer.clone();
    unsigned["signature"] = Value::Null;
    for (attempt, approval) in [
        ("no signature", unsigned),
        ("a made-up key", as_reviewer.clone()),
        ("their own key under another name", scene.approval(&own, REVIEWER, ApprovalKind::SecondPerson)),
        ("as their own second person", scene.approval(&own, ADMIN, ApprovalKind::SecondPerson)),
        ("as if none were needed", scene.approval(&own, ADMIN, ApprovalKind::NotRequired)),
    ] {
        scene.plant(approval);
        scene.is_refused(attempt).await;
    }

    for submitter in [ADMIN, REVIEWER] {
        scene.edit_case(|case| {
            (case["submission"]["by"], case["submission"]["deciders"]) = (json!(submitter), json!([]));
        });
        scene.plant(scene.approval(&own, ADMIN, ApprovalKind::SecondPerson));
        scene.is_refused("their name taken off the plan").await;
    }
    assert!(scene.it.admin.verify_audit(None).await.unwrap().intact);

    sql("UPDATE workspace SET settings = json_set(settings, '$.single_operator', json('true'))");
    let fresh = scene.it.sign_in(ADMIN, PASSWORD).await.unwrap();
    assert_eq!(code(fresh.approve(&scene.case, &scene.digest).await), "forbidden");
    scene.plant(scene.approval(&own, ADMIN, ApprovalKind::SingleOperator));
    scene.is_refused("single-operator switched on").await;
    assert!(scene.problem().await.contains("second person"));

    sql("UPDATE operators SET public_key = 'KEY' WHERE id = 2");
    scene.plant(as_reviewer);
    scene.is_refused("the reviewer's public key swapped").await;
    assert!(scene.problem().await.contains("changed outside"));

    sql(
        "INSERT INTO operators (id, name, folded_name, role, disabled, public_key, slot) SELECT 3, 'Zed', 'zed', 'reviewer', 0, 'KEY', slot FROM operators WHERE id = 1",
    );
    scene.plant(scene.approval(&made_up, "Zed", ApprovalKind::SecondPerson));
    scene.is_refused("an operator added").await;
    // This sign-in puts the planted slot in the keys file, and it does open with their password.
    scene.it.sign_in(ADMIN, PASSWORD).await.unwrap();
    assert_eq!(code(scene.it.sign_in("Zed", PASSWORD).await), "tampered");
    assert_eq!(code(scene.it.admin.reset_password("Zed", &secret(PASSWORD)).await), "not-found");

    // A change to the roster that is right in every way but its signer.
    let operator = json!({ "id": 3, "name": "Zed", "role": "reviewer", "disabled": false });
    let change = json!({ "operator": { "operator": operator, "key": made_up.public_key() } }).to_string();
    let enrol = |signer: &Signer| {
        let head = "SELECT signature FROM roster WHERE entry = 4";
        let head: String = scene.caseload.query_row(head, [], |row| row.get(0)).unwrap();
        let signed = signer.sign_for(certificate::Purpose::Roster, &json!([head, change]).to_string());
        let row = (&change, signed.key.to_string(), signed.signature);
        scene.caseload.execute("INSERT INTO roster (change, signer, signature) VALUES (?, ?, ?)", row).unwrap();
        scene.plant(scene.approval(&made_up, "Zed", ApprovalKind::SecondPerson));
    };
    for impostor in [&made_up, &signer(&scene.it.opened("only Rafael knows")[32..])] {
        enrol(impostor);
        scene.is_refused("an operator enrolled by someone who is no admin").await;
    }
    assert!(scene.problem().await.contains("no admin signed"));

    // An admin can make an operator, here as in the window. It also shows that the attempts were well-formed.
    enrol(&own);
    scene.it.admin.erase(&scene.case, &Watch::default()).await.unwrap();
    assert_eq!(scene.it.memories(), ["A team member and Tomas reviewed the Q3 roadmap"]);
}

#[tokio::test]
async fn a_role_or_a_slot_written_into_the_caseload_grants_nothing() {
    let scene = Scene::new().await;
    let auditor = scene.it.colleague("Bo", Role::Auditor).await;
    scene.caseload.execute_batch("UPDATE operators SET role = 'admin' WHERE id = 3").unwrap();
    for session in [auditor, scene.it.sign_in("Bo", PASSWORD).await.unwrap()] {
        assert_eq!(code(session.approve(&scene.case, &scene.digest).await), "forbidden");
    }
    // An admin's later change does not sign for the planted role.
    scene.it.admin.reset_password("Bo", &secret(PASSWORD)).await.unwrap();
    assert_eq!(scene.it.sign_in("Bo", PASSWORD).await.unwrap().operator().role, Role::Auditor);

    let own_slot = "UPDATE operators SET (slot, public_key) = (SELECT slot, public_key FROM operators WHERE id = 3)
                    WHERE id = 2";
    scene.caseload.execute_batch(own_slot).unwrap();
    scene.it.sign_in("Bo", PASSWORD).await.unwrap();
    assert_eq!(code(scene.it.sign_in(REVIEWER, PASSWORD).await), "tampered");
}

#[tokio::test]
async fn a_forged_approval_reaches_no_certificate() {
    let scene = Scene::new().await;
    scene.reviewer().await.approve(&scene.case, &scene.digest).await.unwrap();
    scene.it.admin.erase(&scene.case, &Watch::default()).await.unwrap();
    let mut genuine = scene.approval(&signer(&[7; 32]), REVIEWER, ApprovalKind::SecondPerson);
    scene.edit_case(|case| std::mem::swap(&mut case["approvals"][0], &mut genuine));
    assert_eq!(code(scene.it.admin.certify(&scene.case).await), "tampered");

    scene.edit_case(|case| case["approvals"][0] = genuine);
    let key: Vec<u8> =
        scene.caseload.query_row("SELECT certificate_seed FROM workspace", [], |row| row.get(0)).unwrap();
    let public_key = scene.it.admin.profile().public_key;
    assert!(key.windows(32).all(|seed| signer(seed).public_key().to_string() != public_key));
    scene.caseload.execute("UPDATE workspace SET certificate_seed = ?", [[7; 32]]).unwrap();
    assert_eq!(code(scene.it.admin.certify(&scene.case).await), "tampered");

    // An approver who has left since still counts.
    scene.caseload.execute("UPDATE workspace SET certificate_seed = ?", [key]).unwrap();
    scene.it.admin.set_disabled(REVIEWER, true).await.unwrap();
    scene.it.admin.certify(&scene.case).await.unwrap();
    assert_eq!(scene.it.admin.case(&scene.case).await.unwrap().row.stage, Stage::Closed);
}

#[tokio::test]
async fn a_certificate_made_with_other_software_shows_its_false_approval() {
    use chacha20poly1305::{KeyInit, XChaCha20Poly1305, aead::Aead};

    let scene = Scene::new().await;
    scene.reviewer().await.approve(&scene.case, &scene.digest).await.unwrap();
    scene.it.admin.erase(&scene.case, &Watch::default()).await.unwrap();
    let mut statement = scene.it.admin.statement(&scene.case).await.unwrap();
    // Any operator's password opens the key that signs certificates.
    let sealed: Vec<u8> =
        scene.caseload.query_row("SELECT certificate_seed FROM workspace", [], |row| row.get(0)).unwrap();
    let (nonce, sealed) = sealed.split_first_chunk::<24>().unwrap();
    let vault = XChaCha20Poly1305::new_from_slice(&scene.it.opened(PASSWORD)[64..96]).unwrap();
    let issuer = signer(&vault.decrypt(&(*nonce).into(), sealed).unwrap());
    let trail = desk::Evidence::read(&scene.it.admin.export_audit().await.unwrap()).unwrap();
    let issued = |statement: &_| [desk::Evidence::read(&certificate::issue(statement, &issuer).unwrap()).unwrap()];
    assert!(trail.verify(None, &issued(&statement)).unwrap().chain.intact);

    let forged = scene.approval(&signer(&[7; 32]), REVIEWER, ApprovalKind::SecondPerson);
    statement.approvals = vec![serde_json::from_value(forged).unwrap()];
    assert_eq!(code(trail.verify(None, &issued(&statement))), "tampered");
    assert_eq!(code(scene.it.admin.verify_audit_against(&issued(&statement)).await), "tampered");
}

#[tokio::test]
async fn cutting_the_roster_short_shows_in_the_audit() {
    let scene = Scene::new().await;
    scene.it.admin.set_disabled(REVIEWER, true).await.unwrap();
    let undo = "DELETE FROM roster WHERE entry = (SELECT max(entry) FROM roster); UPDATE operators SET disabled = 0";
    scene.caseload.execute_batch(undo).unwrap();
    assert!(scene.problem().await.contains("was removed"));
}
