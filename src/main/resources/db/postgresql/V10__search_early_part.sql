-- A rejected job stays in the index with the documents that it had delivered by then.
CREATE OR REPLACE FUNCTION search_job_changed() RETURNS TRIGGER LANGUAGE plpgsql AS $$
BEGIN
  IF NEW.original_kept = 0 OR NEW.status = 'failed'
    OR NEW.status = 'rejected' AND NEW.ending <> 'rejected' THEN
    DELETE FROM search_jobs WHERE job_id = NEW.id;
  ELSIF NEW.status IN ('auto_split', 'approved', 'review', 'rejected') THEN
    INSERT INTO search_jobs (job_id, stage, due_at, node)
    VALUES (NEW.id, 'first', NEW.updated_at, (SELECT MAX(node) FROM tasks WHERE job_id = NEW.id))
    ON CONFLICT (job_id) DO UPDATE
    SET stage = 'first', due_at = excluded.due_at, node = excluded.node, lease = NULL, starts = 0;
  END IF;
  RETURN NULL;
END $$;
