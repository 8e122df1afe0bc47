use mentions::Mention;
use sqlx::{FromRow, QueryBuilder, Sqlite, types::Json};

use super::{Tx, signed, word};
use crate::{Decision, GroupFilter, Result, decide::Decided, scan::Group};

/// A few thousand rows at a time keep the statement's JSON small.
const AT_ONCE: usize = 2000;

type Row = (Json<Group>, Option<Json<Decision>>, Option<String>, Option<Json<Vec<Mention>>>);

impl Tx {
    pub(crate) async fn replace_groups(&mut self, case: i64, groups: &[Decided]) -> Result<()> {
        sqlx::query("DELETE FROM groups WHERE case_id = ?").bind(case).execute(self.conn()).await?;
        for (chunk, groups) in groups.chunks(AT_ONCE).enumerate() {
            let rows: Vec<_> = groups
                .iter()
                .map(|it| (decision_of(it), it.group.kind, it.group.text.to_lowercase(), &it.group))
                .collect();
            let sql = "INSERT INTO groups (case_id, position, id, decided_by, decision, choice, spans, kind, folded_text, body)
                       SELECT ?, ? + key, value ->> '$[0][0]', value ->> '$[0][1]', value ->> '$[0][2]',
                              value ->> '$[0][2].choice', value ->> '$[0][3]', value ->> 1, value ->> 2, value -> 3
                       FROM json_each(?)";
            sqlx::query(sql).bind(case).bind((chunk * AT_ONCE) as i64).bind(Json(rows)).execute(self.conn()).await?;
        }
        Ok(())
    }

    pub(crate) async fn save_decisions(&mut self, case: i64, groups: &[Decided]) -> Result<()> {
        for groups in groups.chunks(AT_ONCE) {
            // With a plain join, SQLite goes through the whole list once for each group of the case.
            let sql = "WITH new AS MATERIALIZED (
                           SELECT groups.rowid AS row, value FROM json_each(?)
                           CROSS JOIN groups ON case_id = ? AND groups.id = value ->> 0)
                       UPDATE groups SET decided_by = value ->> 1, decision = value ->> 2,
                                         choice = value ->> '$[2].choice', spans = value ->> 3
                       FROM new WHERE groups.rowid = new.row";
            let rows = Json(groups.iter().map(decision_of).collect::<Vec<_>>());
            sqlx::query(sql).bind(rows).bind(case).execute(self.conn()).await?;
        }
        Ok(())
    }

    pub(crate) async fn groups(&mut self, case: i64, filter: &GroupFilter) -> Result<Vec<Decided>> {
        self.page_of_groups(case, filter, 0, u64::MAX).await
    }

    pub(crate) async fn page_of_groups(
        &mut self,
        case: i64,
        filter: &GroupFilter,
        offset: u64,
        limit: u64,
    ) -> Result<Vec<Decided>> {
        let mut query = picking("body, decision, decided_by, spans", case, filter)?;
        query.push(" ORDER BY position LIMIT ").push_bind(signed(limit)).push(" OFFSET ").push_bind(signed(offset));
        // Each row is decoded as it comes, so that the text of all of them is never held.
        let rows = query.build().try_map(|row| {
            let (Json(mut group), decision, decided_by, spans) = Row::from_row(&row)?;
            // Decoding makes room for four, and most groups have one record.
            group.reasons.shrink_to_fit();
            group.counts.shrink_to_fit();
            group.members.shrink_to_fit();
            Ok(Decided { group, decision: decision.map(|it| it.0), decided_by, spans: spans.map(|it| it.0) })
        });
        Ok(rows.fetch_all(self.conn()).await?)
    }

    pub(crate) async fn count_groups(&mut self, case: i64, filter: &GroupFilter) -> Result<u64> {
        // Positions have no gaps, so the last one spares counting a large manifest.
        let count = if *filter == GroupFilter::default() { "coalesce(max(position) + 1, 0)" } else { "count(*)" };
        Ok(picking(count, case, filter)?.build_query_scalar().fetch_one(self.conn()).await?)
    }
}

fn decision_of(it: &Decided) -> (&str, &Option<String>, &Option<Decision>, &Option<Vec<Mention>>) {
    (&it.group.id, &it.decided_by, &it.decision, &it.spans)
}

fn picking(columns: &'static str, case: i64, filter: &GroupFilter) -> Result<QueryBuilder<Sqlite>> {
    let mut query = QueryBuilder::new("SELECT ");
    query.push(columns).push(" FROM groups WHERE case_id = ").push_bind(case);
    if !filter.ids.is_empty() {
        query.push(" AND id IN (SELECT value FROM json_each(").push_bind(Json(filter.ids.clone())).push("))");
    }
    if let Some(kind) = filter.kind {
        query.push(" AND kind = ").push_bind(word(&kind)?);
    }
    if filter.store.is_some() || filter.layer.is_some() {
        query.push(" AND EXISTS (SELECT 1 FROM json_each(body, '$.counts') WHERE 1");
        if let Some(store) = &filter.store {
            query.push(" AND value ->> 'store' = ").push_bind(store.clone());
        }
        if let Some(layer) = filter.layer {
            query.push(" AND value ->> 'layer' = ").push_bind(word(&layer)?);
        }
        query.push(")");
    }
    if filter.undecided {
        query.push(" AND choice IS NULL");
    }
    if filter.for_review {
        query.push(" AND (kind <> 'own' OR choice IS NOT 'delete' OR body ->> 'cuts' > 0)");
    }
    if let Some(text) = &filter.containing {
        query.push(" AND instr(folded_text, ").push_bind(text.trim().to_lowercase()).push(")");
    }
    Ok(query)
}
