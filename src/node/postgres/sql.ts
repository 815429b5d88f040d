// Every statement of a ledger in PostgreSQL. Results are text, so that a pool's own type parsers do not matter.

/** An index cannot hold a long string, so it holds this. `convert_to` would be plainer, but is not immutable. */
const hashOf = (column: string): string =>
  String.raw`sha256(decode(replace(${column}, E'\\', E'\\\\'), 'escape'))`;

/** Whether a row's string is still the one that was hashed when it was written. */
const IS_INTACT = `string_hash IS NOT DISTINCT FROM ${hashOf('string')}`;

export const GREET = 'SELECT';

/** Whether a setting would change the role or the schemas. It holds only for this statement. */
export const TRY_SETTING = `
  WITH earlier AS MATERIALIZED (SELECT (current_user, current_schemas(false))::text AS before),
    tried AS MATERIALIZED (SELECT before, set_config($1, $2, true) FROM earlier)
  SELECT before, (current_user, current_schemas(false))::text AS after FROM tried`;

export const KIND_OF_SERVER = `
  SELECT CASE WHEN pg_is_in_recovery() THEN 'standby' ELSE 'primary' END AS role,
    CASE current_setting('transaction_read_only') WHEN 'on' THEN 'read-only' ELSE 'read-write' END AS access`;

// The planner's statistics would keep samples of the strings, and of their hashes, after `forget`. The trigger is for
// an administrator who erases a person in the obvious way, which would free the name for the next.
export const CREATE_TABLES = `
  CREATE TABLE namecodec_settings (
    singleton boolean PRIMARY KEY DEFAULT true CHECK (singleton),
    format integer NOT NULL,
    config json NOT NULL,
    checksum text NOT NULL
  );
  CREATE TABLE namecodec_names (
    name text NOT NULL,
    name_key text COLLATE "C" PRIMARY KEY,
    string text,
    string_hash bytea UNIQUE GENERATED ALWAYS AS (${hashOf('string')}) STORED
  );
  ALTER TABLE namecodec_names ALTER string SET STATISTICS 0, ALTER string_hash SET STATISTICS 0;
  CREATE OR REPLACE FUNCTION namecodec_keep_names() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN RAISE 'That would free a name for somebody else. Use "namecodec ledger forget" or "move".'; END $$;
  CREATE TRIGGER namecodec_keep_names BEFORE DELETE OR TRUNCATE OR UPDATE OF name ON namecodec_names
    EXECUTE FUNCTION namecodec_keep_names()`;

/** New tables in a schema that comes earlier in the search path would hide a ledger from its own writers. */
export const SURVEY = `
  SELECT current_setting('server_encoding') AS encoding,
    coalesce(to_regclass('namecodec_names'), to_regclass('namecodec_settings'))::text AS existing`;

export const INSERT_SETTINGS =
  'INSERT INTO namecodec_settings (config, checksum, format) VALUES ($1, $2, $3)';
export const UPDATE_SETTINGS = 'UPDATE namecodec_settings SET config = $1, checksum = $2';

/** The config is sent only if its checksum is not the one given. */
const SETTINGS = `format::text, checksum, CASE WHEN checksum <> $1 THEN config::text END AS config,
  (pg_identify_object('pg_class'::regclass, tableoid, 0)).schema`;

export const READ_SETTINGS = `SELECT ${SETTINGS} FROM namecodec_settings`;

/**
 * One statement gives the settings, and the wanted rows as JSON. The planner cannot see how long a subquery's
 * array is, and so uses the index: otherwise it might read the whole table for every batch.
 */
const lookUp = (column: string, value: string): string => `
  SELECT ${SETTINGS}, (
    SELECT json_agg(json_build_array(name, name_key, string, ${IS_INTACT}))::text FROM namecodec_names
    WHERE ${column} = ANY (ARRAY (SELECT ${value} FROM unnest($2::text[]) AS wanted))
  ) AS found
  FROM namecodec_settings`;

export const FIND_NAMES = lookUp('string_hash', hashOf('wanted'));
export const FIND_ENTRIES = lookUp('name_key', 'wanted');

/** In one order, so that two writers seldom wait for each other's rows in a circle. */
export const ADD = `
  INSERT INTO namecodec_names (name, name_key, string)
  SELECT * FROM unnest($1::text[], $2::text[], $3::text[]) AS batch (name, name_key, string)
  ORDER BY name_key COLLATE "C"
  ON CONFLICT DO NOTHING`;

export const REPLACE = `
  UPDATE namecodec_names SET name_key = new_key, string = new_string
  FROM unnest($1::text[], $2::text[], $3::text[]) AS batch (old_key, new_key, new_string)
  WHERE name_key = old_key`;

export const OPEN_SCAN = `
  DECLARE namecodec_scan NO SCROLL CURSOR FOR
  SELECT name, name_key, string, (${IS_INTACT})::text AS is_intact FROM namecodec_names ORDER BY name_key`;
export const NEXT_PAGE = 'FETCH 1000 FROM namecodec_scan';
export const CLOSE_SCAN = 'CLOSE namecodec_scan';

/** Finds nothing, unless somebody has dropped a constraint. */
export const DUPLICATES = `
  SELECT name_key AS value FROM namecodec_names GROUP BY 1 HAVING count(*) > 1
  UNION ALL SELECT string FROM namecodec_names WHERE string IS NOT NULL GROUP BY 1 HAVING count(*) > 1
  LIMIT 100`;

export const BEGIN_SCAN = 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY';

/** A name that was given must outlive a crash, whatever the server's default. */
export const BEGIN = `
  BEGIN ISOLATION LEVEL READ COMMITTED;
  SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'`;

/**
 * An advisory lock needs no right to update, and its queue is fair. The first timeout ends a holder that has stalled.
 * The second makes a login wait in short turns. Between them, others can use its connection, in a pooler too; and
 * when it gives up, it leaves no process waiting on the server.
 */
export const beginLocked = (isShared: boolean, isLogin: boolean): string => `${BEGIN};
  SET LOCAL idle_in_transaction_session_timeout = '60s';
  ${isLogin ? "SET LOCAL lock_timeout = '1s';" : ''}
  SELECT pg_advisory_xact_lock${isShared ? '_shared' : ''}('namecodec_names'::regclass::oid::bigint)`;
