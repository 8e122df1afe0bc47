-- The columns of the tables $1, each with the type under its domains. A generated column holds nothing but what the
-- others give it, so it is left out unless a key needs it.
WITH RECURSIVE typed AS (
    SELECT a.attrelid, a.attnum, a.attname, a.attgenerated <> '' AS is_generated, a.atttypid AS type
    FROM pg_attribute a
    WHERE a.attrelid = ANY ($1) AND a.attnum > 0 AND NOT a.attisdropped
      AND (a.attgenerated = '' OR EXISTS (
          SELECT FROM pg_constraint k
          WHERE k.contype IN ('p', 'f') AND k.conrelid = a.attrelid AND a.attnum = ANY (k.conkey)
             OR k.confrelid = a.attrelid AND a.attnum = ANY (k.confkey)))
    UNION ALL
    SELECT attrelid, attnum, attname, is_generated, t.typbasetype
    FROM typed JOIN pg_type t ON t.oid = typed.type AND t.typtype = 'd'
), with_bytes AS (
    SELECT 'bytea'::regtype::oid AS type
    UNION
    SELECT outer_type.oid
    FROM with_bytes JOIN (
        SELECT oid, CASE typtype WHEN 'd' THEN typbasetype ELSE typelem END FROM pg_type
        UNION ALL
        SELECT c.reltype, a.atttypid FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid WHERE c.reltype <> 0
    ) AS outer_type(oid, holds) ON outer_type.holds = with_bytes.type
)
SELECT attrelid, attname::text AS name, is_generated, n.nspname::text AS type_schema, t.typname::text AS type_name,
       CASE WHEN t.oid IN ('int2'::regtype, 'int4'::regtype, 'int8'::regtype) THEN 'integer'
            WHEN t.oid = 'bytea'::regtype THEN 'bytes'
            WHEN t.oid IN (SELECT type FROM with_bytes) THEN 'packed'
            WHEN input.proname IN ('vector_in', 'halfvec_in') THEN 'vector'
            WHEN input.proname = 'array_in' THEN 'array'
            ELSE 'text' END AS kind
FROM typed
JOIN pg_type t ON t.oid = typed.type AND t.typtype <> 'd'
JOIN pg_namespace n ON n.oid = t.typnamespace
JOIN pg_proc input ON input.oid = t.typinput
ORDER BY attrelid, attnum
