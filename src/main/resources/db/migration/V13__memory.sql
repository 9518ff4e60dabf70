-- Each change to a channel's memory raises its version.
CREATE TABLE memories (
  channel TEXT PRIMARY KEY,
  version BIGINT NOT NULL
);

-- name is null until a person gives one.
CREATE TABLE layouts (
  id      VARCHAR(36) PRIMARY KEY,
  channel TEXT NOT NULL,
  name    TEXT
);
CREATE INDEX layouts_by_channel ON layouts (channel);

-- One remembered document, which outlives its job. content is all that splitting needs.
CREATE TABLE lessons (
  id            VARCHAR(36) PRIMARY KEY,
  channel       TEXT NOT NULL,
  layout_id     VARCHAR(36) NOT NULL REFERENCES layouts (id) ON DELETE CASCADE,
  job_id        VARCHAR(36) NOT NULL,
  version       BIGINT NOT NULL,
  taught_at     BIGINT NOT NULL,
  first_page    INTEGER NOT NULL,
  page_count    INTEGER NOT NULL,
  kept_pages    INTEGER NOT NULL,
  is_corrected  INTEGER NOT NULL,
  document_type TEXT NOT NULL,
  issuer        TEXT NOT NULL,
  content       BYTEA NOT NULL
);
CREATE INDEX lessons_by_channel ON lessons (channel, version);
CREATE INDEX lessons_by_layout ON lessons (layout_id);
CREATE INDEX lessons_by_job ON lessons (job_id);

-- What was approved before teaches too.
INSERT INTO tasks (id, job_id, channel, kind, lane, created_at, due_at)
SELECT r.id, j.id, j.channel, 'learn_old', 'learn_old', j.updated_at, j.updated_at
FROM jobs j JOIN reviews r ON r.job_id = j.id
WHERE j.original_kept = 1 AND (j.status = 'approved' OR r.status = 'approved');
