//! Legal holds on a person, a store or a place. `in_force` says how they bear on a case, `gate` stops its steps, and
//! `own_records` keeps one person's case off the records of another who is held.

mod gate;
mod in_force;
mod likeness;
mod own_records;
mod place;
mod release;

use std::collections::{BTreeMap, BTreeSet};

use mentions::Subject;
use serde::{Deserialize, Serialize};

pub(crate) use self::{
    in_force::{HeldCases, InForce},
    likeness::Known,
    release::scrub_holds,
};
use crate::{
    HoldAct, HoldView, Permission, Result, Session, Store,
    case::first_identifier,
    plan::{Action, Plan},
};

const FORMAT: u32 = 1;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Hold {
    format: u32,
    pub id: i64,
    on: Held,
    placed: HoldAct,
    pub released: Option<HoldAct>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Held {
    /// `None` after release.
    Person(Option<Subject>),
    Store {
        store: i64,
        place: Option<String>,
    },
}

/// What holds need to know of a case's current plan. It is forgotten whenever the plan is.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Reach {
    /// The stores and places that the plan changes.
    places: BTreeSet<(i64, String)>,
    /// Holds on other people whose own records the plan was shown to leave alone.
    cleared: BTreeSet<i64>,
    /// Holds that stopped the erasure for such records, with the groups that those are in, or that stopped reclaiming.
    stopped_by: BTreeMap<i64, BTreeSet<String>>,
}

impl Reach {
    pub fn of(plan: &Plan) -> Reach {
        let changed = plan.items.iter().zip(&plan.fates).filter(|(_, fate)| fate.action != Action::None);
        Reach { places: changed.map(|(item, _)| (item.store, item.place.clone())).collect(), ..Reach::default() }
    }
}

fn reference(hold: i64) -> String {
    format!("LH-{hold:04}")
}

impl Session {
    /// Those in force, then the released ones, each newest first.
    pub async fn holds(&self) -> Result<Vec<HoldView>> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let (in_force, stores) = (InForce::load(&mut tx).await?, tx.stores().await?);
        let notes = in_force.on_open_cases();
        let shows_people = self.profile().permissions.contains(&Permission::SeePersonalData);
        let view = |hold: Hold| {
            let mut view = hold.view(&stores, shows_people);
            let concerned = notes.0.iter().filter(|(_, notes)| notes.iter().any(|note| note.hold == view.hold));
            view.cases = concerned.map(|(case, _)| case.clone()).collect();
            view
        };
        Ok(tx.holds(true).await?.into_iter().map(view).collect())
    }
}

impl Hold {
    fn view(self, stores: &[Store], shows_people: bool) -> HoldView {
        let shown = |act: HoldAct| HoldAct { reason: act.reason.filter(|_| shows_people), ..act };
        let (subject, store, place) = match self.on {
            Held::Person(subject) => (subject.filter(|_| shows_people), None, None),
            Held::Store { store, place } => {
                (None, stores.iter().find(|it| it.id == store).map(|it| it.name.clone()), place)
            }
        };
        let title = match (&store, &place) {
            (Some(store), Some(place)) => format!("{place} in {store}"),
            (Some(store), None) => format!("All of {store}"),
            (None, _) => subject.as_ref().and_then(first_identifier).unwrap_or_else(|| "A person".into()),
        };
        let (placed, released) = (shown(self.placed), self.released.map(shown));
        HoldView { hold: reference(self.id), title, subject, store, place, placed, released, cases: Vec::new() }
    }
}
