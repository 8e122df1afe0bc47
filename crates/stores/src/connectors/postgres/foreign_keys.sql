-- Foreign keys, with a partition's counted as its root's. Setting a column to NULL fails if it may not be NULL.
SELECT DISTINCT coalesce(pg_partition_root(k.conrelid)::oid, k.conrelid) AS child,
       coalesce(pg_partition_root(k.confrelid)::oid, k.confrelid) AS parent,
       pair.fields, pair.parent_fields,
       k.confdeltype IN ('a', 'r', 'c') OR k.confdeltype = 'n' AND pair.is_required AS is_enforced
FROM pg_constraint k, LATERAL (
    SELECT array_agg(own.attname::text ORDER BY u.position) AS fields,
           array_agg(other.attname::text ORDER BY u.position) AS parent_fields,
           bool_and(own.attnotnull) AS is_required
    FROM unnest(k.conkey, k.confkey) WITH ORDINALITY AS u(own, other, position)
    JOIN pg_attribute own ON own.attrelid = k.conrelid AND own.attnum = u.own
    JOIN pg_attribute other ON other.attrelid = k.confrelid AND other.attnum = u.other
) AS pair
WHERE k.contype = 'f'
ORDER BY 1, 2, 3, 4
