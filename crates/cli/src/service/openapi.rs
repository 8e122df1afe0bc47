//! The OpenAPI document, from the routes' and the types' own declarations.

use axum::Json;
use utoipa::{
    OpenApi,
    openapi::{
        self, Content, Object, ObjectBuilder, Ref, ResponseBuilder, Type,
        path::Operation,
        security::{Http, HttpAuthScheme, SecurityScheme},
    },
};

use super::{cases, filing, guard, problem};
use crate::arguments::{CHANNELS, GROUNDS, MIXED, POSSIBLE};

#[derive(OpenApi)]
#[openapi(
    info(title = "Erasure Desk", description = "Keep erased people out of AI memory, file requests, and erase."),
    paths(
        super::health,
        openapi,
        guard::guard,
        filing::request,
        filing::erasure,
        cases::status,
        cases::certificate,
        cases::resume
    )
)]
struct Api;

pub fn document() -> openapi::OpenApi {
    let mut document = Api::openapi();
    document.info.license = None;
    let bearer = SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer));
    document.components.get_or_insert_default().add_security_scheme("token", bearer);
    for (path, item) in &mut document.paths.paths {
        for operation in [&mut item.get, &mut item.post].into_iter().flatten() {
            operation.tags = None;
            add_problems(path, operation);
        }
    }
    document
}

/// Those that follow from taking a token, a body or a case.
fn add_problems(path: &str, operation: &mut Operation) {
    let (has_token, has_body) = (operation.security.is_some(), operation.request_body.is_some());
    let has_case = path.contains("{case}");
    let problems = [
        ("400", has_token, "The body or the query is malformed"),
        ("401", has_token, "The token is missing, wrong or revoked"),
        ("403", has_token, "The token lacks the scope"),
        ("404", has_case, "This token filed no such case"),
        ("408", has_body, "The body came too slowly"),
        ("413", has_body, "The body or the batch is past the limit"),
        ("422", has_body && path != "/v1/guard", "A value cannot be used, or the key was used for another body"),
        ("429", has_token, "The token is past its rate; see Retry-After"),
        ("503", has_token, "The service cannot work at present"),
    ];
    for (status, _, description) in problems.into_iter().filter(|(_, applies, _)| *applies) {
        let content = Content::new(Some(Ref::from_schema_name("Problem")));
        let response = ResponseBuilder::new().description(description).content(problem::MEDIA_TYPE, content);
        operation.responses.responses.insert(status.into(), response.build().into());
    }
}

/// This document
#[utoipa::path(get, path = "/v1/openapi.json", responses((status = 200, description = "OpenAPI 3.1", body = Object)))]
pub async fn openapi() -> Json<openapi::OpenApi> {
    Json(document())
}

fn one_of(words: &[&str], description: &str) -> Object {
    let words = Some(words.iter().copied());
    ObjectBuilder::new().schema_type(Type::String).enum_values(words).description(Some(description)).build()
}

pub fn channels() -> Object {
    one_of(CHANNELS, "How the request arrived. The default is `other`.")
}

pub fn grounds() -> Object {
    one_of(GROUNDS, "The ground in Article 17(1) that the person gave.")
}

pub fn mixed_policies() -> Object {
    one_of(MIXED, "What to do with others' records that certainly mention the person. Without it, operators decide.")
}

pub fn possible_policies() -> Object {
    one_of(POSSIBLE, "What to do with records that only may be about the person. Without it, operators decide.")
}

pub fn stages() -> Object {
    let stages = ["identity", "scan", "decide", "approve", "erase", "verify", "certify", "closed"];
    one_of(&stages, "The step that the case waits for, or `closed`.")
}
