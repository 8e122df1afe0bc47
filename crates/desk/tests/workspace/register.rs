use desk::*;
use law::{LetterKind, Refusal};
use mentions::Subject;

use crate::{fixture::*, letters::*};

fn period(from: &str, to: &str) -> Period {
    Period { from: from.parse().ok(), to: to.parse().ok() }
}

/// Every request arrives on 2 March, so its first month ends on 2 April, and an extension on 2 June.
#[tokio::test]
async fn the_figures_follow_their_definitions() {
    let it = office().await;
    let desk = &it.admin;
    let on = |day: &str| it.clock.set(format!("2026-{day}T12:00:00Z").parse().unwrap());
    let someone =
        |id: &str| Request { subject: Subject { ids: vec![id.into()], ..Subject::default() }, ..Request::default() };
    let certify = async |case: &str| {
        erase(&it, case).await;
        desk.certify(case).await.unwrap();
    };
    on("03-02");
    let prompt = scanned(desk, ingrid()).await;
    let repeat = desk.receive(ingrid()).await.unwrap();
    let mut others = Vec::new();
    for id in ["told-1", "untold-2", "refused-3", "unsent-4", "withdrawn-5", "open-6"] {
        others.push(scanned(desk, someone(id)).await);
    }
    let [told, untold, refused, unsent, withdrawn, open]: [String; 6] = others.try_into().unwrap();

    on("03-10");
    certify(&prompt).await;
    certify(&unsent).await;
    desk.withdraw(&withdrawn, "By phone").await.unwrap();
    let twin = desk.receive(ingrid()).await.unwrap();
    desk.merge_cases(&twin, &repeat).await.unwrap();
    desk.withdraw(&repeat, "By phone").await.unwrap();
    for case in [&told, &untold, &refused, &open] {
        desk.extend(case, "Many systems").await.unwrap();
    }
    on("03-12");
    desk.mark_sent(&prompt, LetterKind::Completion.into()).await.unwrap();
    for case in [&told, &refused, &open] {
        desk.mark_sent(case, LetterKind::Extension.into()).await.unwrap();
    }
    on("05-01");
    certify(&told).await;
    certify(&untold).await;
    desk.refuse(&refused, Refusal::NoGround, "The contract still runs").await.unwrap();
    for case in [&told, &untold] {
        desk.waive_reply(case).await.unwrap();
    }
    on("05-04");
    desk.mark_sent(&refused, LetterKind::Refusal.into()).await.unwrap();

    let register = desk.register(period("2026-03-01", "2026-03-31")).await.unwrap();
    let judged = |case: &String| {
        let row = register.rows.iter().find(|row| row.case == *case).unwrap();
        (row.limit.format("%m-%d").to_string(), row.days, row.timeliness)
    };
    assert_eq!(judged(&prompt), ("04-02".into(), Some(10), Some(Timeliness::OnTime)));
    assert_eq!(judged(&told), ("06-02".into(), Some(60), Some(Timeliness::OnTime)));
    assert_eq!(judged(&untold), ("04-02".into(), Some(60), Some(Timeliness::Late)));
    assert_eq!(judged(&refused), ("04-02".into(), Some(63), Some(Timeliness::Late)));
    assert_eq!(judged(&unsent), ("04-02".into(), None, Some(Timeliness::Overdue)));
    assert_eq!(judged(&open), ("06-02".into(), None, Some(Timeliness::Running)));
    assert_eq!((judged(&withdrawn).2, judged(&twin).2), (None, None));
    let expected = Figures {
        received: 8,
        completed: 4,
        partial: 0,
        nothing_held: 3,
        refused: 1,
        withdrawn: 2,
        open: 1,
        extended: 4,
        on_time: 2,
        late: 2,
        overdue: 1,
        median_days: Some(60.0),
        merged: 1,
        follow_ups: 0,
    };
    assert_eq!(register.figures, expected);

    // Both ends of a period count, and nothing outside them.
    assert_eq!(desk.register(period("2026-03-02", "2026-03-02")).await.unwrap().figures.received, 8);
    assert_eq!(desk.register(period("2026-03-11", "")).await.unwrap().figures, Figures::default());
    assert_eq!(desk.register(period("", "2026-03-01")).await.unwrap().rows.len(), 0);
    assert_eq!(code(desk.register(period("2026-03-02", "2026-03-01")).await), "invalid");
    assert_eq!(code(desk.register(period("2027-01-01", "")).await), "invalid");

    // The open cases, and the one that owes its reply, still know who they are about.
    desk.receive(ingrid()).await.unwrap();
    let auditor = it.colleague("Cy", Role::Auditor).await;
    let csv = auditor.export_register(Period::default(), RegisterFormat::Csv).await.unwrap().bytes;
    assert!(holds(&csv, &unsent) && holds(&csv, "No ground for erasure applies"));
    for personal in ["Ingrid", "user-xj47", "unsent-4", "open-6", "contract"] {
        assert!(!holds(&csv, personal), "{personal}");
    }
    assert_eq!(it.actions().await.last().unwrap(), "register-exported");
}
