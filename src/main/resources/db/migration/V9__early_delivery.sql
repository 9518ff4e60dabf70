-- The status that a job takes once its files have reached their output.
ALTER TABLE jobs ADD COLUMN ending VARCHAR(16) NOT NULL DEFAULT 'auto_split';
UPDATE jobs SET ending = 'approved'
WHERE method = 'review' OR (status IN ('pending', 'processing', 'failed')
  AND id IN (SELECT job_id FROM reviews WHERE status = 'approved'));

-- The step that a retry begins with; null for the split.
ALTER TABLE jobs ADD COLUMN failed_step VARCHAR(16);
UPDATE jobs SET failed_step = CASE
  WHEN EXISTS (SELECT 1 FROM outputs WHERE job_id = jobs.id) THEN 'send'
  WHEN EXISTS (SELECT 1 FROM outcomes WHERE job_id = jobs.id AND decided IS NOT NULL) THEN 'write'
  WHEN EXISTS (SELECT 1 FROM reviews WHERE job_id = jobs.id) THEN 'extract' END
WHERE status = 'failed';

-- A document's pages, parted by commas. Where this is null, its ordinal is its place in the split.
ALTER TABLE outputs ADD COLUMN pages TEXT;
ALTER TABLE earlier_outputs ADD COLUMN pages TEXT;

-- The opening pages of the proposed documents that went out ahead of the review, parted by commas.
ALTER TABLE outcomes ADD COLUMN early TEXT;
ALTER TABLE reviews ADD COLUMN early_count INTEGER NOT NULL DEFAULT 0;

-- The pages whose questions the reviewer has answered so far.
ALTER TABLE reviews ADD COLUMN seen TEXT;

-- What a person found in the part of a batch that went out unseen.
ALTER TABLE batch_quality ADD COLUMN spot_finding VARCHAR(16);
UPDATE batch_quality SET spot_finding = finding WHERE is_sampled = 1;

-- A batch's documents, and its decisions that some threshold asks about. sureness is in thousandths.
-- is_unseen is 1 for a document that went out without a review, and for a decision that was no
-- question. is_wrong is null until a person has decided.
CREATE TABLE batch_stakes (
  job_id    VARCHAR(36) NOT NULL REFERENCES batch_quality (job_id) ON DELETE CASCADE,
  kind      VARCHAR(16) NOT NULL,
  page      INTEGER NOT NULL,
  sureness  INTEGER NOT NULL,
  is_unseen INTEGER NOT NULL,
  is_wrong  INTEGER,
  PRIMARY KEY (job_id, kind, page)
);
