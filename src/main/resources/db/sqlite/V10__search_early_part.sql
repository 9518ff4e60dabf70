-- A rejected job stays in the index with the documents that it had delivered by then.
DROP TRIGGER search_job_settled;
DROP TRIGGER search_job_gone;

CREATE TRIGGER search_job_settled AFTER UPDATE OF status ON jobs
WHEN NEW.original_kept = 1 AND (NEW.status IN ('auto_split', 'approved', 'review')
  OR NEW.status = 'rejected' AND NEW.ending = 'rejected')
BEGIN
  INSERT INTO search_jobs (job_id, stage, due_at, node)
  VALUES (NEW.id, 'first', NEW.updated_at, (SELECT MAX(node) FROM tasks WHERE job_id = NEW.id))
  ON CONFLICT (job_id) DO UPDATE
  SET stage = 'first', due_at = excluded.due_at, node = excluded.node, lease = NULL, starts = 0;
END;

CREATE TRIGGER search_job_gone AFTER UPDATE OF status, original_kept ON jobs
WHEN NEW.original_kept = 0 OR NEW.status = 'failed'
  OR NEW.status = 'rejected' AND NEW.ending <> 'rejected'
BEGIN
  DELETE FROM search_jobs WHERE job_id = NEW.id;
END;
