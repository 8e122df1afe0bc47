use std::fs;

use chrono::Local;
use desk::{GroupFilter, GroupKind, Home, Role, Stage, Standing, Watch, practice};
use stores::Layer;

use crate::fixture::*;

#[tokio::test]
async fn the_practice_workspace_has_cases_at_several_stages() {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::at(folder.path()).without_keyring();
    let opening = home.clone();
    let handler = tokio::spawn(async move { practice::open(&opening).await }).await.unwrap().unwrap();
    let profile = handler.profile();
    assert!(profile.practice && profile.organisation.contains("made up") && !home.has_workspace());

    let queue = handler.queue().await.unwrap();
    let stages: Vec<Stage> = queue.iter().map(|row| row.stage).collect();
    assert_eq!(stages, [Stage::Decide, Stage::Closed, Stage::Identity, Stage::Approve, Stage::Scan]);
    assert!(queue[1].is_open && handler.exceptions(None).await.unwrap()[0].is_due && queue[4].is_held);
    let days_left = |at: usize| (queue[at].due - Local::now().date_naive()).num_days();
    assert!(days_left(0) < 0 && (1..=7).contains(&days_left(2)));
    assert!(handler.statement(&queue[1].reference).await.unwrap().practice);

    let groups = handler.groups(&queue[0].reference, &GroupFilter::default(), 0, 100).await.unwrap().groups;
    for layer in Layer::SHOWN {
        assert!(groups.iter().flat_map(|group| &group.counts).any(|count| count.layer == layer), "{layer:?}");
    }
    for kind in [GroupKind::Own, GroupKind::Mixed, GroupKind::Possible] {
        assert!(groups.iter().any(|group| group.kind == kind), "{kind:?}");
    }

    let reviewer = practice::switch(&handler).await.unwrap();
    assert_eq!(reviewer.operator().role, Role::Reviewer);
    assert_eq!(practice::switch(&reviewer).await.unwrap().operator(), handler.operator());
    let case = &queue[3].reference;
    reviewer.approve(case, &reviewer.plan(case).await.unwrap().digest).await.unwrap();
    handler.erase(case, &Watch::default()).await.unwrap();
    assert_eq!(practice::open(&home).await.unwrap().case(case).await.unwrap().row.stage, Stage::Certify);

    practice::reset(&home).await.unwrap();
    assert_eq!(practice::open(&home).await.unwrap().case(case).await.unwrap().row.stage, Stage::Approve);
}

#[tokio::test]
async fn practice_never_touches_what_is_not_its_own() {
    let it = Fixture::new().await;
    assert_eq!(code(practice::switch(&it.admin).await), "forbidden");
    fs::create_dir(it.file("practice")).unwrap();
    fs::write(it.file("practice/scales.txt"), "C major").unwrap();
    assert_eq!([code(practice::open(&it.home).await), code(practice::reset(&it.home).await)], ["invalid"; 2]);
    assert!(it.file("practice/scales.txt").exists());
}

#[tokio::test]
async fn the_demo_erases_one_person_and_spares_the_rest() {
    let folder = tempfile::tempdir().unwrap();
    let (report, pdf) = practice::demo(folder.path()).await.unwrap();
    assert_eq!(
        (report.outcome, certificate::verify(&pdf, None).unwrap().statement.case),
        (Standing::Partial, report.case)
    );

    let store = rusqlite::Connection::open(folder.path().join("practice/memory.db")).unwrap();
    let text = |sql: &str| store.query_row(sql, [], |row| row.get::<_, Option<String>>(0)).unwrap().unwrap_or_default();
    let ids = |condition: &str| text(&format!("SELECT group_concat(id) FROM memories WHERE {condition}"));
    assert_eq!(ids("user_id = 'u-101' OR text LIKE '%physio%'"), "");
    assert_eq!(ids("text LIKE '%Lindqvist%'"), "19", "only the retained note");
    assert_eq!(ids("text LIKE 'Marta %Lisbon%'"), "28,29", "the namesake");
    assert_eq!(ids("user_id IS NULL AND text LIKE 'Jonas%rota%'"), "27", "the consolidated memory");
    assert_eq!(text("SELECT count(*) || '' FROM memories JOIN memory_embeddings ON memory_id = id"), "30");
    let graph = fs::read(folder.path().join("practice/graph.jsonl")).unwrap();
    assert!(holds(&graph, "Marta Okafor") && !holds(&graph, "Lindqvist") && !holds(&graph, "Physiotherapy"));
}
