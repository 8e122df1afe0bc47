use std::sync::Arc;

use embedding::Source;
use sqlx::{FromRow, types::Json};
use stores::{Address, profile::Profile};

use super::Tx;
use crate::{Error, Exclusion, Result, Store};

#[derive(FromRow)]
struct Row {
    id: i64,
    name: String,
    address: Option<String>,
    kind: String,
    instructions: String,
    embedder: Option<Json<Source>>,
    exclusions: Json<Vec<Exclusion>>,
    removed: bool,
}

impl Row {
    fn store(self) -> Result<Store> {
        let Row { id, name, address, kind, instructions, embedder, exclusions: Json(exclusions), removed } = self;
        let address = address.map(|address| address.parse()).transpose();
        let address = address.map_err(|source| Error::Store { store: name.clone(), source })?;
        Ok(Store { id, name, address, kind, instructions, embedder: embedder.map(|json| json.0), exclusions, removed })
    }
}

impl Tx {
    /// Removed ones too, in the order in which they were added.
    pub(crate) async fn stores(&mut self) -> Result<Vec<Store>> {
        let rows = sqlx::query_as("SELECT * FROM stores ORDER BY id").fetch_all(self.conn()).await?;
        rows.into_iter().map(Row::store).collect()
    }

    /// Checks nothing. Gives the store's id.
    pub(crate) async fn add_store(
        &mut self,
        name: &str,
        address: Option<&Address>,
        instructions: &str,
        embedder: Option<&Source>,
    ) -> Result<i64> {
        let added = sqlx::query("INSERT INTO stores (name, address, kind, instructions, embedder) VALUES (?,?,?,?,?)")
            .bind(name)
            .bind(address.map(Address::expose))
            .bind(Store::kind_of(address))
            .bind(instructions)
            .bind(embedder.map(Json))
            .execute(self.conn())
            .await?;
        Ok(added.last_insert_rowid())
    }

    pub(crate) async fn save_store(&mut self, store: &Store) -> Result<()> {
        sqlx::query(
            "UPDATE stores SET name = ?, address = ?, instructions = ?, embedder = ?, exclusions = ?, removed = ?
             WHERE id = ?",
        )
        .bind(&store.name)
        .bind(store.address.as_ref().map(Address::expose))
        .bind(&store.instructions)
        .bind(store.embedder.as_ref().map(Json))
        .bind(Json(&store.exclusions))
        .bind(store.removed)
        .bind(store.id)
        .execute(self.conn())
        .await?;
        Ok(())
    }

    /// Users' own first, as the first that fits a record decides its meaning.
    pub(crate) async fn profiles(&mut self) -> Result<Vec<Arc<Profile>>> {
        let query = sqlx::query_as("SELECT title, toml FROM profiles ORDER BY id");
        let own: Vec<(String, String)> = query.fetch_all(self.conn()).await?;
        let parsed = own.into_iter().map(|(title, toml)| match Profile::parse(&toml) {
            Ok(profile) => Ok(Arc::new(profile)),
            Err(error) => Err(Error::Invalid(format!("{title}: {error} Remove it, or add it again."))),
        });
        parsed.chain(stores::profile::built_in().iter().cloned().map(Ok)).collect()
    }

    pub(crate) async fn own_profile_titles(&mut self) -> Result<Vec<String>> {
        Ok(sqlx::query_scalar("SELECT title FROM profiles ORDER BY id").fetch_all(self.conn()).await?)
    }

    /// Replaces the one with this title, if there is one. Gives its id.
    pub(crate) async fn save_profile(&mut self, title: &str, toml: &str) -> Result<i64> {
        let query = sqlx::query_scalar(
            "INSERT INTO profiles (title, toml) VALUES (?1, ?2) ON CONFLICT (title) DO UPDATE SET toml = ?2
             RETURNING id",
        );
        Ok(query.bind(title).bind(toml).fetch_one(self.conn()).await?)
    }

    pub(crate) async fn remove_profile(&mut self, title: &str) -> Result<Option<i64>> {
        let query = sqlx::query_scalar("DELETE FROM profiles WHERE title = ? RETURNING id");
        Ok(query.bind(title).fetch_optional(self.conn()).await?)
    }
}
