//! The queue is filtered, sorted, counted and paged here, so that only one page of cases is ever read.

use chrono::{DateTime, NaiveDate, Utc};
use sqlx::{QueryBuilder, Sqlite, types::Json};

use super::{Tx, signed, word};
use crate::{
    Permission, QueueCounts, QueueFilter, QueueOrder, QueueView, Result, Stage,
    case::{Case, Heading},
    queue::Viewer,
};

type Query = QueryBuilder<Sqlite>;

impl Tx {
    pub(super) async fn save_in_queue(&mut self, case: &Case, heading: &Heading) -> Result<()> {
        sqlx::query("INSERT OR REPLACE INTO queue VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
            .bind(case.id)
            .bind(word(&case.stage)?)
            .bind(case.clock.regime.to_string())
            .bind(case.clock.received)
            .bind(case.closed_at.filter(|_| !matches!(case.ending, Some(crate::Ending::Merged { .. }))))
            .bind(heading.duties.first().map(|duty| duty.due))
            .bind(heading.open_from())
            .bind(heading.is_unfinished)
            .bind(&case.assignee)
            .bind(Json(&heading.deciders))
            .bind(case.personal.is_some().then(|| mentions::fold(&case.identifiers().collect::<Vec<_>>().join("\n"))))
            .execute(self.conn())
            .await?;
        Ok(())
    }

    /// Each with what the person is called.
    pub(crate) async fn queue_rows(
        &mut self,
        viewer: &Viewer,
        filter: &QueueFilter,
    ) -> Result<Vec<(Heading, Option<String>)>> {
        let mut query = Query::new("SELECT case_id FROM queue WHERE ");
        in_view(&mut query, filter.view, viewer);
        narrowed(&mut query, filter, viewer)?;
        ordered(&mut query, filter, viewer);
        query.push(" LIMIT ").push_bind(filter.limit.map_or(-1, signed));
        query.push(" OFFSET ").push_bind(signed(filter.offset));
        self.rows_picked_by(query).await
    }

    pub(crate) async fn unfinished_rows(&mut self) -> Result<Vec<(Heading, Option<String>)>> {
        self.rows_picked_by(Query::new("SELECT case_id FROM queue WHERE is_unfinished ORDER BY duty_due")).await
    }

    async fn rows_picked_by(&mut self, mut query: Query) -> Result<Vec<(Heading, Option<String>)>> {
        let ids: Vec<i64> = query.build_query_scalar().fetch_all(self.conn()).await?;
        let sql =
            "SELECT heading, person FROM json_each(?) AS page JOIN cases ON cases.id = page.value ORDER BY page.key";
        let rows: Vec<(Json<Heading>, Option<String>)> =
            sqlx::query_as(sql).bind(Json(ids)).fetch_all(self.conn()).await?;
        Ok(rows.into_iter().map(|(Json(heading), person)| (heading, person)).collect())
    }

    /// How many cases each view holds, of those that the rest of the filter picks.
    pub(crate) async fn queue_counts(&mut self, viewer: &Viewer, filter: &QueueFilter) -> Result<QueueCounts> {
        let mut query = Query::new("SELECT count(*), count(*) FILTER (WHERE ");
        in_view(&mut query, QueueView::Overdue, viewer);
        query.push("), count(*) FILTER (WHERE ");
        in_view(&mut query, QueueView::DueSoon, viewer);
        query.push("), count(*) FILTER (WHERE ");
        waits_for(&mut query, viewer);
        query.push(") FROM queue WHERE ");
        in_view(&mut query, QueueView::Open, viewer);
        narrowed(&mut query, filter, viewer)?;
        let (open, overdue, due_soon, mine): (u64, u64, u64, u64) =
            query.build_query_as().fetch_one(self.conn()).await?;
        let closed = self.count_in(QueueView::Closed, viewer, filter).await?;
        let all = self.count_in(QueueView::All, viewer, filter).await?;
        Ok(QueueCounts { open, overdue, due_soon, mine, others: open - mine, closed, all })
    }

    async fn count_in(&mut self, view: QueueView, viewer: &Viewer, filter: &QueueFilter) -> Result<u64> {
        let mut query = Query::new("SELECT count(*) FROM queue WHERE ");
        in_view(&mut query, view, viewer);
        narrowed(&mut query, filter, viewer)?;
        Ok(query.build_query_scalar().fetch_one(self.conn()).await?)
    }

    /// The cases that have a duty, now or later, by their next one.
    pub(crate) async fn headings_with_duties(&mut self, due_by: Option<NaiveDate>) -> Result<Vec<Heading>> {
        let sql = "SELECT heading FROM queue JOIN cases ON cases.id = case_id
                   WHERE open_from IS NOT NULL AND duty_due <= coalesce(?, duty_due) ORDER BY duty_due, case_id";
        let rows: Vec<Json<Heading>> = sqlx::query_scalar(sql).bind(due_by).fetch_all(self.conn()).await?;
        Ok(rows.into_iter().map(|Json(heading)| heading).collect())
    }

    /// The day of receipt and the time of the answer, of the cases that had either since this day began.
    pub(crate) async fn receipts_and_answers(
        &mut self,
        since: NaiveDate,
    ) -> Result<Vec<(NaiveDate, Option<DateTime<Utc>>)>> {
        // A day early, as the times are in UTC.
        let sql = "SELECT received, answered_at FROM queue WHERE received >= ?1 OR answered_at >= date(?1, '-1 day')";
        Ok(sqlx::query_as(sql).bind(since).fetch_all(self.conn()).await?)
    }

    pub(crate) async fn references_of_open_cases(&mut self) -> Result<Vec<String>> {
        let sql = "SELECT reference FROM cases WHERE stage <> ? ORDER BY id";
        Ok(sqlx::query_scalar(sql).bind(word(&Stage::Closed)?).fetch_all(self.conn()).await?)
    }

    /// Of the cases that still have a duty.
    pub(crate) async fn references_assigned_to(&mut self, operator: &str) -> Result<Vec<String>> {
        let sql = "SELECT reference FROM queue JOIN cases ON cases.id = case_id
                   WHERE open_from IS NOT NULL AND assignee = ?";
        Ok(sqlx::query_scalar(sql).bind(operator).fetch_all(self.conn()).await?)
    }
}

fn in_view(query: &mut Query, view: QueueView, viewer: &Viewer) {
    if !matches!(view, QueueView::Closed | QueueView::All) {
        query.push("open_from <= ").push_bind(viewer.today);
    }
    match view {
        QueueView::Open => {}
        QueueView::Overdue => _ = query.push(" AND duty_due < ").push_bind(viewer.today),
        QueueView::DueSoon => {
            query.push(" AND duty_due BETWEEN ").push_bind(viewer.today).push(" AND ").push_bind(viewer.soon());
        }
        QueueView::Mine => waits_for(query.push(" AND "), viewer),
        QueueView::Others => waits_for(query.push(" AND NOT "), viewer),
        QueueView::Closed => _ = query.push("stage = 'closed'"),
        QueueView::All => _ = query.push("true"),
    }
}

/// [`Viewer::is_awaited_by`], for the database.
fn waits_for(query: &mut Query, viewer: &Viewer) {
    query.push("(case_id NOT IN (SELECT id FROM cases WHERE reference IN (SELECT value FROM json_each(");
    query.push_bind(Json(viewer.holds.stopped())).push("))) AND ");
    query.push("iif(stage = 'approve', ").push_bind(viewer.role.allows(Permission::Approve));
    if !viewer.single_operator {
        query.push(" AND ").push_bind(viewer.name.clone()).push(" NOT IN (SELECT value FROM json_each(deciders))");
    }
    query.push(", ").push_bind(viewer.role.allows(Permission::Handle));
    query.push(" AND (assignee IS NULL OR assignee = ").push_bind(viewer.name.clone()).push(")))");
}

fn narrowed(query: &mut Query, filter: &QueueFilter, viewer: &Viewer) -> Result<()> {
    if let Some(stage) = filter.stage {
        query.push(" AND stage = ").push_bind(word(&stage)?);
    }
    match filter.regime {
        Some(law::Regime::Custom { .. }) => _ = query.push(" AND regime LIKE 'custom:%'"),
        Some(regime) => _ = query.push(" AND regime = ").push_bind(regime.to_string()),
        None => {}
    }
    if let Some(assignee) = &filter.assignee {
        query.push(" AND coalesce(assignee, '') = ").push_bind(assignee.clone());
    }
    for sought in mentions::fold(&filter.search).split_whitespace() {
        query.push(" AND (case_id IN (SELECT id FROM cases WHERE instr(reference, ");
        query.push_bind(sought.to_uppercase()).push("))");
        // Or an auditor could learn who asked, one guess at a time.
        if viewer.role.allows(Permission::SeePersonalData) {
            query.push(" OR instr(identifiers, ").push_bind(sought.to_owned()).push(")");
        }
        query.push(")");
    }
    Ok(())
}

fn ordered(query: &mut Query, filter: &QueueFilter, viewer: &Viewer) {
    let way = if filter.descending { " DESC" } else { " ASC" };
    query.push(" ORDER BY ");
    match filter.order {
        QueueOrder::Duty if matches!(filter.view, QueueView::Closed | QueueView::All) => {
            // Cases with nothing to do now come last, the newest first.
            query.push("iif(open_from <= ").push_bind(viewer.today).push(", duty_due, NULL)").push(way);
            query.push(" NULLS LAST, iif(open_from <= ").push_bind(viewer.today).push(", case_id, -case_id)")
        }
        QueueOrder::Duty => query.push("duty_due").push(way).push(", case_id"),
        QueueOrder::Received => query.push("received").push(way).push(", case_id"),
        QueueOrder::Person if viewer.role.allows(Permission::SeePersonalData) => {
            query.push("identifiers").push(way).push(" NULLS LAST, case_id")
        }
        QueueOrder::Person => query.push("case_id"),
    };
    query.push(way);
}
