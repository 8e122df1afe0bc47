//! Materialised views lose a row only by being filled again.

use std::collections::{HashMap, HashSet};

use super::{catalog::Catalog, session::Session};
use crate::Result;

/// What each view reads, and what each table's inheritors add to it.
const SOURCES: &str = "
    SELECT rule.ev_class, coalesce(pg_partition_root(d.refobjid)::oid, d.refobjid)
    FROM pg_rewrite rule
    JOIN pg_depend d ON d.classid = 'pg_rewrite'::regclass AND d.objid = rule.oid AND d.refclassid = 'pg_class'::regclass
    WHERE rule.ev_type = '1' AND d.refobjid <> rule.ev_class
    UNION SELECT inhparent, inhrelid FROM pg_inherits";

/// Refreshes the `planned` views, and those of this account that draw on a `changed` table, each after its sources.
pub fn refresh(session: &Session, catalog: &Catalog, mut changed: HashSet<u32>, planned: &HashSet<u32>) -> Result<()> {
    let views: HashMap<u32, &str> = (catalog.tables.iter())
        .filter(|table| table.is_view && table.is_populated)
        .map(|view| (view.oid, view.sql.as_str()))
        .collect();
    if views.is_empty() {
        return Ok(());
    }
    let mut sources: HashMap<u32, Vec<u32>> = HashMap::new();
    for row in session.query(SOURCES, &[])? {
        sources.entry(row.try_get(0)?).or_default().push(row.try_get(1)?);
    }
    let (mut order, mut seen) = (Vec::new(), HashSet::new());
    for table in catalog.tables.iter().filter(|table| table.is_view) {
        sources_first(table.oid, &sources, &mut seen, &mut order);
    }

    let is_own = "SELECT pg_has_role(relowner, 'USAGE') FROM pg_class WHERE oid = $1";
    for oid in order {
        let is_stale = sources.get(&oid).into_iter().flatten().any(|source| changed.contains(source));
        match views.get(&oid) {
            Some(view) if planned.contains(&oid) || (is_stale && session.value(is_own, &[&oid])?) => {
                session.run_long(&format!("REFRESH MATERIALIZED VIEW {view}"))?;
            }
            None if is_stale => {}
            _ => continue,
        }
        changed.insert(oid);
    }
    Ok(())
}

fn sources_first(oid: u32, sources: &HashMap<u32, Vec<u32>>, seen: &mut HashSet<u32>, order: &mut Vec<u32>) {
    if seen.insert(oid) {
        for &source in sources.get(&oid).into_iter().flatten() {
            sources_first(source, sources, seen, order);
        }
        order.push(oid);
    }
}
