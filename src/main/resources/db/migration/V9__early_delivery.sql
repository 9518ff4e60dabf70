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
