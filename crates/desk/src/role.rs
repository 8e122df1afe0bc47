use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    Admin,
    Handler,
    Reviewer,
    Auditor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Permission {
    SeeQueue,
    SeePersonalData,
    Handle,
    Approve,
    PlaceHold,
    ReleaseHold,
    Administer,
    SeeAudit,
}

impl Role {
    pub const ALL: [Role; 4] = [Role::Admin, Role::Handler, Role::Reviewer, Role::Auditor];

    pub fn allows(self, permission: Permission) -> bool {
        match permission {
            Permission::SeeQueue | Permission::SeeAudit => true,
            Permission::SeePersonalData | Permission::PlaceHold => self != Role::Auditor,
            Permission::Handle => matches!(self, Role::Admin | Role::Handler),
            Permission::Approve | Permission::ReleaseHold => matches!(self, Role::Admin | Role::Reviewer),
            Permission::Administer => self == Role::Admin,
        }
    }

    pub fn permissions(self) -> Vec<Permission> {
        use Permission::*;
        [SeeQueue, SeePersonalData, Handle, Approve, PlaceHold, ReleaseHold, Administer, SeeAudit]
            .into_iter()
            .filter(|permission| self.allows(*permission))
            .collect()
    }

    pub(crate) fn require(self, permission: Permission) -> Result<()> {
        let (what, who) = match permission {
            _ if self.allows(permission) => return Ok(()),
            Permission::SeeQueue | Permission::SeeAudit => ("see this", "an admin"),
            Permission::SeePersonalData => ("see personal data", "a handler or a reviewer"),
            Permission::Handle => ("work on cases", "a handler or an admin"),
            Permission::Approve => ("review plans", "a reviewer or an admin"),
            Permission::PlaceHold => ("place a legal hold", "a handler, a reviewer or an admin"),
            Permission::ReleaseHold => ("release a legal hold", "a reviewer or an admin"),
            Permission::Administer => ("change the workspace", "an admin"),
        };
        Err(Error::Forbidden(format!("The {self} role may not {what}. Ask {who}.")))
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Role::Admin => "admin",
            Role::Handler => "handler",
            Role::Reviewer => "reviewer",
            Role::Auditor => "auditor",
        })
    }
}

impl FromStr for Role {
    type Err = Error;

    fn from_str(text: &str) -> Result<Role> {
        let role = Role::ALL.into_iter().find(|role| role.to_string().eq_ignore_ascii_case(text));
        role.ok_or_else(|| Error::Invalid("That is no role. Choose admin, handler, reviewer or auditor.".into()))
    }
}
