-- Runs unchanged on SQLite and PostgreSQL. Times are milliseconds since 1970, ids are UUIDs, and
-- yes/no columns hold 1 or 0.

CREATE TABLE jobs (
  id             VARCHAR(36) PRIMARY KEY,
  channel        TEXT NOT NULL,
  source_name    TEXT NOT NULL,
  sha256         VARCHAR(64) NOT NULL,
  size_bytes     BIGINT NOT NULL,
  submitted_by   TEXT,
  reply          TEXT,
  status         VARCHAR(16) NOT NULL,
  error          TEXT,
  created_at     BIGINT NOT NULL,
  updated_at     BIGINT NOT NULL,
  original_kept  INTEGER NOT NULL,
  page_count     INTEGER NOT NULL DEFAULT 0,
  pages_read     INTEGER NOT NULL DEFAULT 0,
  document_count INTEGER NOT NULL DEFAULT 0,
  confidence     DOUBLE PRECISION,
  method         VARCHAR(16),
  model          TEXT,
  model_calls    INTEGER NOT NULL DEFAULT 0,
  model_images   INTEGER NOT NULL DEFAULT 0,
  input_tokens   BIGINT NOT NULL DEFAULT 0,
  output_tokens  BIGINT NOT NULL DEFAULT 0,
  model_fallback TEXT
);
CREATE INDEX jobs_by_time ON jobs (created_at, id);
CREATE INDEX jobs_by_status ON jobs (status, created_at, id);
CREATE INDEX jobs_by_channel ON jobs (channel, created_at, id);
CREATE INDEX jobs_by_channel_status ON jobs (channel, status, created_at, id);
CREATE INDEX jobs_to_expire ON jobs (updated_at) WHERE original_kept = 1;
CREATE INDEX jobs_by_content ON jobs (sha256) WHERE original_kept = 1;

-- Versioned JSON, apart from the jobs so that lists stay narrow. What is written is "decided".
CREATE TABLE outcomes (
  job_id   VARCHAR(36) PRIMARY KEY REFERENCES jobs (id) ON DELETE CASCADE,
  proposed TEXT NOT NULL,
  adjusted TEXT,
  decided  TEXT
);

-- The documents come first, in order; sidecars and exports follow.
CREATE TABLE outputs (
  job_id      VARCHAR(36) NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
  ordinal     INTEGER NOT NULL,
  is_document INTEGER NOT NULL,
  name        TEXT NOT NULL,
  path        TEXT NOT NULL,
  is_stored   INTEGER NOT NULL,
  is_sent     INTEGER NOT NULL,
  PRIMARY KEY (job_id, ordinal)
);

CREATE TABLE reviews (
  id             VARCHAR(36) PRIMARY KEY,
  job_id         VARCHAR(36) NOT NULL UNIQUE REFERENCES jobs (id) ON DELETE CASCADE,
  channel        TEXT NOT NULL,
  status         VARCHAR(16) NOT NULL,
  boundary_count INTEGER NOT NULL,
  min_confidence DOUBLE PRECISION NOT NULL,
  notes          TEXT,
  created_at     BIGINT NOT NULL,
  resolved_at    BIGINT,
  resolved_by    TEXT
);
CREATE INDEX reviews_by_time ON reviews (created_at, id);
CREATE INDEX reviews_by_status ON reviews (status, created_at, id);
CREATE INDEX reviews_by_channel ON reviews (channel, status, created_at, id);

-- Who decided what. These rows outlive their jobs.
CREATE TABLE decisions (
  review_id  VARCHAR(36) NOT NULL,
  ordinal    INTEGER NOT NULL,
  job_id     VARCHAR(36) NOT NULL,
  action     VARCHAR(16) NOT NULL,
  decided_by TEXT NOT NULL,
  changes    TEXT NOT NULL,
  notes      TEXT,
  decided_at BIGINT NOT NULL,
  PRIMARY KEY (review_id, ordinal)
);

-- Work still to do. A row is deleted when it is done.
CREATE TABLE tasks (
  id          VARCHAR(36) PRIMARY KEY,
  job_id      VARCHAR(36) NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
  channel     TEXT NOT NULL,
  kind        VARCHAR(16) NOT NULL,
  lane        VARCHAR(16) NOT NULL,
  created_at  BIGINT NOT NULL,
  due_at      BIGINT NOT NULL,
  queued_at   BIGINT NOT NULL DEFAULT 0,
  node        TEXT,
  lease       VARCHAR(36),
  lease_until BIGINT NOT NULL DEFAULT 0,
  starts      INTEGER NOT NULL DEFAULT 0,
  attempts    INTEGER NOT NULL DEFAULT 0,
  error       TEXT
);
CREATE INDEX tasks_in_line ON tasks (channel, lane, due_at, id);
CREATE INDEX tasks_by_job ON tasks (job_id);
CREATE INDEX tasks_by_node ON tasks (node);

-- What the sources have handed over, as digests. These rows outlive their jobs, or a bucket that
-- keeps its objects would hand them over again.
CREATE TABLE receipts (
  id          VARCHAR(36) PRIMARY KEY,
  received_at BIGINT NOT NULL
);

-- Which job owns a file name at an output that cannot be asked.
CREATE TABLE output_names (
  destination TEXT NOT NULL,
  name        TEXT NOT NULL,
  job_id      VARCHAR(36) NOT NULL,
  PRIMARY KEY (destination, name)
);

-- The last good text of each channel file, kept after deletion for the jobs that still need it.
CREATE TABLE channel_files (
  name       TEXT PRIMARY KEY,
  content    TEXT NOT NULL,
  is_deleted INTEGER NOT NULL,
  version    BIGINT NOT NULL
);

-- Which version of a channel file a node has in its own folder.
CREATE TABLE channel_copies (
  node    TEXT NOT NULL,
  name    TEXT NOT NULL,
  digest  VARCHAR(64) NOT NULL,
  version BIGINT NOT NULL,
  PRIMARY KEY (node, name)
);

-- Recent calls to the language model, for the rate limit of a cluster.
CREATE TABLE model_calls (
  made_at BIGINT NOT NULL
);
CREATE INDEX model_calls_by_time ON model_calls (made_at);
