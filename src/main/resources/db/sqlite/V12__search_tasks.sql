-- Indexing is queued in "tasks", like all other work. A row of search_jobs now only says how its
-- job stands in the index: "edition" is that of its terms, and "is_asked_whole" whether somebody
-- asked to have its scans read in full. The service queues the jobs of an older edition as it starts.
DROP TRIGGER search_job_settled;

DROP INDEX search_jobs_in_line;
ALTER TABLE search_jobs DROP COLUMN stage;
ALTER TABLE search_jobs DROP COLUMN due_at;
ALTER TABLE search_jobs DROP COLUMN node;
ALTER TABLE search_jobs DROP COLUMN lease;
ALTER TABLE search_jobs DROP COLUMN starts;
ALTER TABLE search_jobs ADD COLUMN edition INTEGER NOT NULL DEFAULT 0;
ALTER TABLE search_jobs ADD COLUMN is_asked_whole INTEGER NOT NULL DEFAULT 0;

-- Of a document with several rows, only the first says so.
ALTER TABLE search_documents ADD COLUMN is_partly_read INTEGER NOT NULL DEFAULT 0;
CREATE INDEX search_documents_partly_read
ON search_documents (is_partly_read, channel, submitted_by, received_at, type)
WHERE is_partly_read = 1;

CREATE INDEX tasks_by_lane ON tasks (lane, due_at);
