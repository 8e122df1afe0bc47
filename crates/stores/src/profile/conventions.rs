//! How developers usually name places and fields, for stores that no profile knows.

use super::Role;
use crate::{Layer, Place, content::Path};

/// Names for whoever a record belongs to, joined up.
const OWNERS: &str = "user userid useruuid uid owner ownerid owneruserid enduserid";
/// Words for a person who wrote, received or is the topic of a record.
const PEOPLE: &str = "user owner customer client member person people contact employee patient subscriber account \
                      author sender recipient creator speaker actor subject participant student visitor guest who \
                      username staff created";
/// Words for a person who only had to do with a record.
const INVOLVED: &str = "manager supervisor assignee assigned reviewer reviewed approver approved referrer referred \
                        invited inviter updated modified edited mentioned mentions mention shared cc watcher";
const PEOPLE_PLACES: &str =
    "user person people customer client member contact employee patient subscriber account staff profile";
const IDENTITIES: &str = "name fullname displayname email emailaddress mail phone phonenumber mobile username handle \
                          login externalid userid uid uuid";
const TEXTS: &str = "text content memory body message document summary fact note data observation description prompt \
                     response answer question chunk pagecontent transcript comment";
const LISTS_OF_FACTS: &str = "observation fact memory note tag participant member attendee";
pub const EDGE_ENDS: &str = "from to source target src dst subject object head tail";

pub fn has(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

/// A name's words in lower case: `userId`, `user_id` and `User ID` all give `user`, `id`.
pub fn words(name: &str) -> Vec<String> {
    let mut spaced = String::with_capacity(name.len() + 2);
    let mut after_lower = false;
    for c in name.chars() {
        if !c.is_alphanumeric() || (c.is_uppercase() && after_lower) {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase().filter(|c| c.is_alphanumeric()));
        after_lower = c.is_lowercase();
    }
    spaced.split_whitespace().map(Into::into).collect()
}

pub fn singular(word: &str) -> String {
    match word.strip_suffix("ies") {
        Some(stem) => format!("{stem}y"),
        None => word.strip_suffix('s').unwrap_or(word).into(),
    }
}

/// The last word of a place's name, in the singular: what one of its records is.
pub fn noun(place: &Place) -> String {
    let name = place.name.strip_suffix(".jsonl").unwrap_or(&place.name);
    words(name).last().map(|word| singular(word)).unwrap_or_default()
}

pub fn holds_people(place: &Place) -> bool {
    has(PEOPLE_PLACES, &noun(place))
}

pub fn layer(place: &Place) -> Layer {
    let words: Vec<String> = words(&place.name).iter().map(|word| singular(word)).collect();
    let says = |list| words.iter().any(|word| has(list, word));
    let has_text = place.fields.is_empty() || place.fields.iter().any(|field| is_text(&self::words(field)));
    match place.layer {
        Some(layer) => layer,
        None if says("cache") => Layer::Cache,
        None if says("history log audit message checkpoint event transcript") => Layer::History,
        None if says("embedding vector vec") && !has_text => Layer::Embedding,
        None if says("edge relation relationship triple") => Layer::GraphEdge,
        None if says("node entity") => Layer::GraphNode,
        None => Layer::Memory,
    }
}

fn is_text(words: &[String]) -> bool {
    words.last().is_some_and(|word| has(TEXTS, &singular(word)))
}

pub fn role(path: &Path, layer: Layer, holds_people: bool) -> Role {
    let mut names = path.fields().rev();
    let mut words = words(names.next().unwrap_or_default());
    // `user.id` is a `user_id`.
    if let (true, Some(outer)) = (words == ["id"], names.next()) {
        words.splice(0..0, self::words(outer));
    }
    let stems: Vec<String> = words.iter().map(|word| singular(word)).collect();
    let (joined, says) = (words.concat(), |list| stems.iter().any(|word| has(list, word)));
    let is_top = path.0.len() == 1;
    match joined.as_str() {
        _ if says(INVOLVED) && !path.is_list_element() => Role::Involved,
        "firstname" | "givenname" | "forename" if is_top && holds_people => Role::GivenName,
        "lastname" | "familyname" | "surname" if is_top && holds_people => Role::FamilyName,
        name if is_top && holds_people && has(IDENTITIES, name) => Role::Identity,
        "name" | "label" if is_top && layer == Layer::GraphNode => Role::Identity,
        name if is_top && layer == Layer::GraphEdge && has(EDGE_ENDS, name) => Role::Identity,
        name if has(OWNERS, &singular(name)) => Role::Owner,
        _ if path.is_list_element() && stems.last().is_some_and(|word| has(LISTS_OF_FACTS, word)) => Role::Fact,
        _ if is_text(&words) => Role::Text,
        _ if names_a_person(&stems) => Role::Person,
        _ => Role::Other,
    }
}

/// `author`, `customer_id` and `created_by`, but not `account_balance` or `created_at`.
fn names_a_person(stems: &[String]) -> bool {
    match stems {
        [.., last] if has(PEOPLE, last) => last != "created",
        [.., word, last] => has(PEOPLE, word) && has("id uuid ref key no number email by", last),
        _ => false,
    }
}
