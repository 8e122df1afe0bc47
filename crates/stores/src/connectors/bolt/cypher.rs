//! The queries on one database, inside a transaction. Their text holds nothing of the graph.

use std::collections::BTreeMap;

use super::session::Session;
use crate::{
    Error, Outcome, Result, Visit,
    connectors::graph::{Element, FETCHED_AT_ONCE, Graph, Kind, Plan, Property, Step, unexpected},
};

/// Cypher takes a write lock only by writing, so this property is set and removed again. It is never committed.
const LOCK: &str = "_erasure_desk_lock";

fn row(kind: Kind) -> &'static str {
    match kind {
        Kind::Node => "labels(x), properties(x), elementId(x)",
        Kind::Relationship => "type(x), properties(x), elementId(x), elementId(a), elementId(b)",
    }
}

impl Session {
    /// Binds `x` to the element whose ids start each row `c`.
    fn each(&self, kind: Kind) -> &'static str {
        match kind {
            Kind::Node => "UNWIND $rows AS c MATCH (x) WHERE elementId(x) = c[0]",
            // ArcadeDB would go through every relationship to find one by its id.
            Kind::Relationship if self.agent.contains("ArcadeDB") => {
                "UNWIND $rows AS c MATCH (a) WHERE elementId(a) = c[1] MATCH (a)-[x]->(b) WHERE elementId(x) = c[0]"
            }
            Kind::Relationship => "UNWIND $rows AS c MATCH (a)-[x]->(b) WHERE elementId(x) = c[0]",
        }
    }

    fn for_each(&mut self, kind: Kind, rows: &[Property], clause: &str) -> Result<()> {
        let text = format!("{} {clause}", self.each(kind));
        rows.chunks(FETCHED_AT_ONCE).try_for_each(|rows| self.run(&text, rows.to_vec()).map(drop))
    }

    fn count(&mut self, pattern: &str) -> Result<i64> {
        let total = self.table(&format!("MATCH {pattern} RETURN count(x) AS total"))?.pop();
        if let Some(Property::Integer(total)) = total.and_then(|mut row| row.remove("total")) {
            return Ok(total);
        }
        Err(unexpected())
    }

    pub fn read(&mut self, kind: Kind, visit: &mut Visit<'_>) -> Result<()> {
        let pattern = if kind == Kind::Node { "(x)" } else { "(a)-[x]->(b)" };
        let (before, mut seen) = (self.count(pattern)?, 0);
        self.stream(&format!("MATCH {pattern} RETURN {}", row(kind)), Vec::new(), &mut |row| {
            seen += 1;
            visit(Element::from_row(Property::List(row))?.record())
        })?;
        if seen < before && seen < self.count(pattern)? {
            return Err(Error::Unreadable("the graph gave fewer records than it counts".into()));
        }
        Ok(())
    }

    /// Gives the outcomes by position in the batch.
    pub fn apply(&mut self, steps: &[Step<'_>]) -> Result<BTreeMap<usize, Outcome>> {
        for run in steps.chunk_by(|a, b| a.1 == b.1) {
            let kind = run[0].1;
            let ids: Vec<_> = run.iter().filter_map(|(.., change)| kind.ids(&change.key)).map(Property::List).collect();
            // Two statements: in one, ArcadeDB 26.10 keeps the property.
            self.for_each(kind, &ids, &format!("SET x.{LOCK} = true"))?;
            self.for_each(kind, &ids, &format!("REMOVE x.{LOCK}"))?;
        }
        let plan = Plan::new(self, steps)?;
        for (kind, updates) in &plan.updates {
            let row = |(ids, new): &(Vec<_>, BTreeMap<_, _>)| {
                Property::List([ids, &[Property::Map(new.clone())][..]].concat())
            };
            let clause = format!("SET x += c[{}]", if *kind == Kind::Node { 1 } else { 3 });
            for updates in updates.chunks(FETCHED_AT_ONCE) {
                self.for_each(*kind, &updates.iter().map(row).collect::<Vec<_>>(), &clause)?;
            }
        }
        for (kind, ids) in &plan.deletions {
            self.for_each(*kind, ids, "DELETE x")?;
            for ids in ids.chunks(FETCHED_AT_ONCE) {
                if !self.elements(*kind, ids.to_vec())?.is_empty() {
                    return Err(Error::Refused("a record is still there after its deletion".into()));
                }
            }
        }
        plan.confirm_updates(self)?;
        Ok(plan.outcomes)
    }
}

impl Graph for Session {
    fn elements(&mut self, kind: Kind, ids: Vec<Property>) -> Result<Vec<Element>> {
        let rows = self.run(&format!("{} RETURN {}", self.each(kind), row(kind)), ids)?;
        let elements = rows.into_iter().map(Element::from_row).collect::<Result<Vec<_>>>()?;
        if elements.iter().any(|element| element.has(LOCK)) {
            return Err(Error::Refused("the server kept the property by which records are locked".into()));
        }
        Ok(elements)
    }

    fn degrees(&mut self, ids: Vec<Property>) -> Result<Vec<Property>> {
        let degree = "COUNT { (x)-->() } + COUNT { (x)<--() }";
        self.run(&format!("{} RETURN elementId(x), {degree}", self.each(Kind::Node)), ids)
    }
}
