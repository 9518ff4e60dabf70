-- Only a token's SHA-256 digest is kept.
CREATE TABLE tokens (
  name       TEXT PRIMARY KEY,
  role       VARCHAR(16) NOT NULL,
  digest     VARCHAR(64) NOT NULL UNIQUE,
  created_at BIGINT NOT NULL
);

-- An uploader lists only the jobs that were sent with their token.
CREATE INDEX jobs_by_sender ON jobs (submitted_by, created_at, id);

-- A search reads every name. This index holds all that it needs, so it never visits the table.
CREATE INDEX jobs_to_search ON jobs (created_at, id, status, channel, source_name);
