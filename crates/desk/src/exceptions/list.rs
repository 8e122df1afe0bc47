use super::log::Spot;
use crate::{Member, Permission, Result, Session, StandingException, case::first_identifier};

const MOST_SHOWN: usize = 50;

impl Session {
    /// The standing exceptions of one case or of all, by review date.
    pub async fn exceptions(&self, case: Option<&str>) -> Result<Vec<StandingException>> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let shows_people = self.profile().permissions.contains(&Permission::SeePersonalData);
        let (stores, today) = (tx.stores().await?, self.today(&mut tx).await?);
        let member = |spot: &Spot| Member {
            store: stores.iter().find(|it| it.id == spot.store).map(|it| it.name.clone()).unwrap_or_default(),
            place: spot.place.clone(),
            key: spot.keys.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "),
            layer: spot.layer,
        };
        let references = match case {
            Some(case) => vec![case.to_owned()],
            None => tx.retaining_cases().await?.into_iter().map(|(reference, _)| reference).collect(),
        };
        let mut all = Vec::new();
        for reference in references {
            let case = tx.case(&reference).await?;
            if case.standing_exceptions().next().is_none() {
                continue;
            }
            let (subject, retained) = tx.retained(case.id).await?;
            all.extend(case.standing_exceptions().map(|kept| {
                let traces = retained.traces.get(&kept.number).filter(|_| shows_people);
                let mut members: Vec<Member> = traces.iter().flat_map(|it| it.records.values()).map(member).collect();
                members.sort_by(|a, b| (&a.store, &a.place, &a.key).cmp(&(&b.store, &b.place, &b.key)));
                members.truncate(MOST_SHOWN);
                StandingException {
                    case: case.reference.clone(),
                    person: first_identifier(&subject).filter(|_| shows_people),
                    article: kept.exception.article().into(),
                    title: kept.exception.title().into(),
                    is_due: kept.review_on <= today,
                    reviewed_in: case.reviewed_in.clone(),
                    members,
                    kept: kept.clone(),
                }
            }));
        }
        all.sort_by_key(|standing| standing.kept.review_on);
        Ok(all)
    }
}
