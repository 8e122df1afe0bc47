//! The queries on one graph. Their text holds nothing of the graph but the names of properties.

use std::collections::BTreeMap;

use redis::{Cmd, Value as Reply, cmd};

use super::wire;
use crate::{
    Error, Outcome, Result, Visit,
    connectors::{
        graph::{Element, FETCHED_AT_ONCE, Graph, Kind, Plan, Property, Step, unexpected},
        redis::link::Link,
    },
};

/// How many nodes' ids, and how many keys of their relationships, are listed at once.
const WINDOW: i64 = 10_000;
const CHANGED_AT_ONCE: usize = 2_000;

pub struct Cypher<'a> {
    pub link: &'a mut Link,
    pub graph: &'a [u8],
}

/// Binds `x` to the element whose ids start each row `c` of the parameter. Only an id in a variable is sought directly.
fn each(kind: Kind, parameter: &str) -> String {
    let seek = match kind {
        Kind::Node => "WITH c, c[0] AS i MATCH (x) WHERE id(x) = i",
        Kind::Relationship => {
            "WITH c, c[1] AS i MATCH (a) WHERE id(a) = i WITH c, a, c[2] AS j MATCH (b) WHERE id(b) = j \
             WITH c, a, b MATCH (a)-[x]->(b) WHERE id(x) = c[0]"
        }
    };
    format!("UNWIND ${parameter} AS c {seek}")
}

impl Cypher<'_> {
    pub fn value(&mut self, text: &str, parameters: &[(String, Property)]) -> Result<Property> {
        wire::only_value(self.link.ask::<Reply>(&wire::query("GRAPH.RO_QUERY", self.graph, parameters, text)?)?)
    }

    fn rows(&mut self, text: &str, parameters: &[(String, Property)]) -> Result<Vec<Property>> {
        if let Property::List(rows) = self.value(text, parameters)? { Ok(rows) } else { Err(unexpected()) }
    }

    fn number(&mut self, text: &str) -> Result<i64> {
        if let Property::Integer(number) = self.value(text, &[])? { Ok(number) } else { Err(unexpected()) }
    }

    pub fn exists(&mut self) -> Result<bool> {
        Ok(self.link.ask::<String>(cmd("TYPE").arg(self.graph))? == super::GRAPH_TYPE)
    }

    pub fn read(&mut self, kind: Kind, visit: &mut Visit<'_>) -> Result<()> {
        let (count, listing) = match kind {
            Kind::Node => (
                "MATCH (x) RETURN count(x)",
                "MATCH (x) WHERE id(x) >= $low AND id(x) < $high RETURN collect([id(x)])".into(),
            ),
            Kind::Relationship => (
                "MATCH ()-[x]->() RETURN count(x)",
                format!(
                    "MATCH (a) WHERE id(a) >= $low AND id(a) < $high MATCH (a)-[x]->(b) WHERE id(x) > $after \
                     WITH id(x) AS i, id(a) AS f, id(b) AS t ORDER BY i LIMIT {WINDOW} RETURN collect([i, f, t])"
                ),
            ),
        };
        let (before, mut seen) = (self.number(count)?, 0);
        let highest = self.number("MATCH (x) RETURN coalesce(max(id(x)), -1)")?;
        for low in (0..=highest).step_by(WINDOW as usize) {
            let mut after = Some(-1);
            while let Some(last) = after {
                let bounds = [("low", low), ("high", low + WINDOW), ("after", last)];
                let keys = self.rows(&listing, &bounds.map(|(name, id)| (name.into(), Property::Integer(id))))?;
                let is_full = kind == Kind::Relationship && keys.len() as i64 == WINDOW;
                after = keys.iter().filter(|_| is_full).filter_map(first_id).max();
                for keys in keys.chunks(FETCHED_AT_ONCE) {
                    let elements = self.elements(kind, keys.to_vec())?;
                    seen += elements.len() as i64;
                    elements.iter().try_for_each(|element| visit(element.record()))?;
                }
            }
        }
        if seen < before.min(self.number(count)?) {
            return Err(Error::Unreadable("the graph gave fewer records than it counts".into()));
        }
        Ok(())
    }

    /// A write by anyone else to the graph undoes the plan, so a busy graph gets smaller batches.
    pub fn apply(&mut self, mut steps: &[Step<'_>], outcomes: &mut [Outcome]) -> Result<()> {
        let (graph, mut size) = (self.graph, CHANGED_AT_ONCE);
        while !steps.is_empty() {
            let (batch, rest) = steps.split_at(size.min(steps.len()));
            let attempt = self.link.transaction(|link| {
                link.ask::<()>(cmd("WATCH").arg(graph))?;
                let mut cypher = Cypher { link, graph };
                let plan = if cypher.exists()? { Plan::new(&mut cypher, batch)? } else { Plan::default() };
                Ok((write(graph, &plan)?.into_iter().collect(), plan))
            });
            match attempt {
                Err(Error::Locked) if batch.len() > 1 => size = batch.len().div_ceil(8),
                attempt => {
                    let plan = attempt?;
                    plan.confirm_updates(self)?;
                    plan.outcomes.into_iter().for_each(|(position, outcome)| outcomes[position] = outcome);
                    steps = rest;
                }
            }
        }
        Ok(())
    }
}

fn first_id(ids: &Property) -> Option<i64> {
    let Property::List(ids) = ids else { return None };
    if let Property::Integer(id) = ids.first()? { Some(*id) } else { None }
}

/// The whole plan as one query, since FalkorDB rolls back a query that fails but not a transaction.
fn write(graph: &[u8], plan: &Plan) -> Result<Option<Cmd>> {
    let mut clauses: BTreeMap<(bool, Kind, String), Vec<Property>> = BTreeMap::new();
    for (kind, updates) in &plan.updates {
        for (ids, properties) in updates.iter().filter(|(_, properties)| !properties.is_empty()) {
            let (mut row, mut settings, mut resets) = (ids.clone(), Vec::new(), String::new());
            for (name, property) in properties {
                let name = wire::quoted(name)?;
                let (value, function) = match property {
                    Property::Vector(values) => {
                        // FalkorDB 4.16 takes vectors of about the same magnitude for equal, and keeps the old one.
                        resets += &format!("SET x.{name} = 0 WITH c, x ");
                        (Property::floats(values), "vecf32")
                    }
                    other => (other.clone(), ""),
                };
                settings.push(format!("x.{name} = {function}(c[{}])", row.len()));
                row.push(value);
            }
            let clause = format!("{resets}SET {}", settings.join(", "));
            clauses.entry((false, *kind, clause)).or_default().push(Property::List(row));
        }
    }
    clauses.extend(plan.deletions.iter().map(|(kind, ids)| ((true, *kind, "DELETE x".into()), ids.clone())));

    let (mut parts, mut parameters) = (Vec::new(), Vec::new());
    for ((_, kind, clause), rows) in clauses {
        let parameter = format!("p{}", parts.len());
        parts.push(format!("{} {clause}", each(kind, &parameter)));
        parameters.push((parameter, Property::List(rows)));
    }
    let text = parts.join(" WITH count(*) AS done ");
    (!parts.is_empty()).then(|| wire::query("GRAPH.QUERY", graph, &parameters, &text)).transpose()
}

impl Graph for Cypher<'_> {
    fn elements(&mut self, kind: Kind, ids: Vec<Property>) -> Result<Vec<Element>> {
        let row = match kind {
            Kind::Node => "labels(x), properties(x), id(x)",
            Kind::Relationship => "type(x), properties(x), id(x), id(a), id(b)",
        };
        let text = format!("{} RETURN collect([{row}])", each(kind, "ids"));
        self.rows(&text, &[("ids".into(), Property::List(ids))])?.into_iter().map(Element::from_row).collect()
    }

    fn degrees(&mut self, ids: Vec<Property>) -> Result<Vec<Property>> {
        let text = format!("{} RETURN collect([id(x), indegree(x) + outdegree(x)])", each(Kind::Node, "ids"));
        self.rows(&text, &[("ids".into(), Property::List(ids))])
    }
}
