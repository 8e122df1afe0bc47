//! For `--help`, of the commands whose own files have none.

pub const DEMO: &str = "\
Example:
  erasure demo --out demo && erasure certificate verify demo/certificate.pdf";

pub const STORE: &str = "\
Examples:
  erasure store add memory sqlite:memory.db
  erasure store test memory
  erasure store exclude memory request_log --reason 'Holds no personal data'";

pub const RESUME: &str = "\
Examples:
  erasure resume
  erasure resume ER-2026-0001 --certificate certificate.pdf";

pub const CERTIFICATE: &str = "\
Examples:
  erasure certificate key --pem > issuer.pem
  erasure certificate verify certificate.pdf --key issuer.pem";

pub const AUDIT: &str = "\
Examples:
  erasure audit list --case ER-2026-0001
  erasure audit verify
  erasure audit export trail.jsonl";

pub const BACKUP: &str = "\
Examples:
  erasure backup create monday.erasure-backup
  ERASURE_HOME=restored erasure backup restore monday.erasure-backup";

pub const OPERATOR: &str = "\
Examples:
  erasure operator add robin --role reviewer
  erasure operator disable robin";

pub const PROFILE: &str = "\
Examples:
  erasure profile add our-memory.toml
  erasure profile list";

pub const SETTINGS: &str = "\
Examples:
  erasure settings --json
  erasure settings --language en --language de";
