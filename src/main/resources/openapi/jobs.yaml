paths:
  /ingest/upload:
    post:
      tags: [jobs]
      operationId: uploadFile
      summary: Send a PDF, an image, or an archive or mail that holds some, to be split
      x-roles: [uploader, clerk, admin]
      parameters:
        - { name: channel, in: query, schema: { type: string, default: general } }
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties: { file: { type: string, format: binary } }
      responses:
        "202":
          description: The file is stored and its job is queued
          content: { application/json: { schema: { $ref: "#/components/schemas/Accepted" } } }
        "400":
          description: The channel takes no uploads
          content: { application/json: { schema: { $ref: "#/components/schemas/Problem" } } }
        "404":
          description: There is no such channel
          content: { application/json: { schema: { $ref: "#/components/schemas/Problem" } } }
        "409":
          description: The channel is paused
          content: { application/json: { schema: { $ref: "#/components/schemas/Problem" } } }
        "413":
          description: The file is too large
          content: { application/json: { schema: { $ref: "#/components/schemas/Problem" } } }
        "415":
          description: The file is not a PDF, TIFF, JPEG, PNG or WebP, nor an archive or a mail
          content: { application/json: { schema: { $ref: "#/components/schemas/Problem" } } }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /ingest/channels:
    get:
      tags: [jobs]
      operationId: listUploadChannels
      summary: List the channels that are offered for upload
      x-roles: [uploader, clerk, admin]
      responses:
        "200":
          description: The enabled upload channels with show_on_upload
          content: { application/json: { schema: { $ref: "#/components/schemas/UploadChannels" } } }
        default: { $ref: "#/components/responses/Refused" }
  /jobs:
    get:
      tags: [jobs]
      operationId: listJobs
      summary: List jobs
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { name: status, in: query, schema: { $ref: "#/components/schemas/JobStatus" } }
        - name: search
          in: query
          description: A part of the file name, or a whole job id
          schema: { type: string }
        - { $ref: "#/components/parameters/channel" }
        - { $ref: "#/components/parameters/from" }
        - { $ref: "#/components/parameters/to" }
        - { $ref: "#/components/parameters/zone" }
        - { $ref: "#/components/parameters/limit" }
        - { $ref: "#/components/parameters/offset" }
      responses:
        "200":
          description: The jobs; for an uploader, their own
          content: { application/json: { schema: { $ref: "#/components/schemas/JobList" } } }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
    delete:
      tags: [jobs]
      operationId: clearJobs
      summary: Clear finished jobs
      description: >-
        Their stored originals go too. Output files stay, and so do jobs that run or wait for
        review.
      x-roles: [admin]
      responses:
        "200":
          description: How many were cleared
          content: { application/json: { schema: { $ref: "#/components/schemas/Cleared" } } }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/channels:
    get:
      tags: [jobs]
      operationId: listJobChannels
      summary: Name the channels that have jobs
      x-roles: [uploader, reviewer, clerk, admin]
      responses:
        "200":
          description: The names
          content: { application/json: { schema: { $ref: "#/components/schemas/JobChannels" } } }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}:
    get:
      tags: [jobs]
      operationId: getJob
      summary: Get a job
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      responses:
        "200":
          description: The job
          content: { application/json: { schema: { $ref: "#/components/schemas/Job" } } }
        "404": { $ref: "#/components/responses/Missing" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/retry:
    post:
      tags: [jobs]
      operationId: retryJob
      summary: Retry a failed job, or take a mail that was refused for its sender
      x-roles: [admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      responses:
        "202":
          description: The job, queued again
          content: { application/json: { schema: { $ref: "#/components/schemas/Job" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "409": { $ref: "#/components/responses/Conflict" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/review:
    get:
      tags: [jobs]
      operationId: getJobReview
      summary: Get a job's review
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      responses:
        "200":
          description: The review
          content: { application/json: { schema: { $ref: "#/components/schemas/ReviewSummary" } } }
        "404": { $ref: "#/components/responses/Missing" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/documents:
    get:
      tags: [jobs]
      operationId: getDocuments
      summary: Get a job's documents and their fields
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      responses:
        "200":
          description: The split as written, or else as it stands
          content: { application/json: { schema: { $ref: "#/components/schemas/Documents" } } }
        "404": { $ref: "#/components/responses/Missing" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/outputs/{index}:
    get:
      tags: [jobs]
      operationId: downloadOutput
      summary: Download one document
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - { name: index, in: path, required: true, schema: { type: integer, minimum: 0 } }
      responses:
        "200":
          description: The PDF
          content: { application/pdf: {} }
        "404": { $ref: "#/components/responses/Missing" }
        "409": { $ref: "#/components/responses/Conflict" }
        "410": { $ref: "#/components/responses/Gone" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/download-zip:
    get:
      tags: [jobs]
      operationId: downloadZip
      summary: Download all documents
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      responses:
        "200":
          description: A ZIP; MISSING.txt in it names any file that is gone
          content: { application/zip: {} }
        "409": { $ref: "#/components/responses/Conflict" }
        "404": { $ref: "#/components/responses/Missing" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/pages/{page_index}/image:
    get:
      tags: [jobs]
      operationId: getJobPageImage
      summary: Draw an upright page of the job's original
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - { name: page_index, in: path, required: true, schema: { type: integer, minimum: 0 } }
      responses:
        "200": { description: At 150 dpi, content: { image/jpeg: {} } }
        "404": { $ref: "#/components/responses/Missing" }
        "410": { $ref: "#/components/responses/Gone" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/exports/{name}:
    get:
      tags: [jobs]
      operationId: downloadExport
      summary: Download a finished job's data
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - name: name
          in: path
          required: true
          schema: { type: string, enum: [documents.csv, rows.csv, chunks.jsonl] }
        - name: embeddings
          in: query
          description: Gives each chunk a vector
          schema: { type: boolean, default: false }
      responses:
        "422": { $ref: "#/components/responses/Invalid" }
        "200":
          description: The export
          content: { text/csv: {}, application/x-ndjson: {} }
        "404": { $ref: "#/components/responses/Missing" }
        "410": { $ref: "#/components/responses/Gone" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/pages/{page_index}/thumbnail:
    get:
      tags: [jobs]
      operationId: getJobPageThumbnail
      summary: Draw that page small
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - { name: page_index, in: path, required: true, schema: { type: integer, minimum: 0 } }
      responses:
        "200":
          description: At 50 dpi
          content: { image/jpeg: {} }
        "404": { $ref: "#/components/responses/Missing" }
        "410": { $ref: "#/components/responses/Gone" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/pages/{page_index}/words:
    get:
      tags: [jobs]
      operationId: getPageWords
      summary: Read every word of a page
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - { name: page_index, in: path, required: true, schema: { type: integer, minimum: 0 } }
      responses:
        "200":
          description: In reading order
          content: { application/json: { schema: { $ref: "#/components/schemas/PageWords" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "410": { $ref: "#/components/responses/Gone" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/original:
    get:
      tags: [jobs]
      operationId: downloadOriginal
      summary: Download the file as it came in
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      responses:
        "200":
          description: The file
          content:
            {
              application/pdf: {},
              image/tiff: {},
              image/jpeg: {},
              image/png: {},
              image/webp: {},
              application/octet-stream: {},
            }
        "404": { $ref: "#/components/responses/Missing" }
        "410": { $ref: "#/components/responses/Gone" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/reopen:
    post:
      tags: [review]
      operationId: reopenJob
      summary: Review a finished job again
      description: >-
        For an automatic, approved or rejected job whose original is kept. Its files stay until
        another split is approved, which writes a revision.
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      requestBody:
        content: { application/json: { schema: { $ref: "#/components/schemas/Notes" } } }
      responses:
        "200":
          description: The job waits for review
          content: { application/json: { schema: { $ref: "#/components/schemas/Reopened" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "409": { $ref: "#/components/responses/Conflict" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
components:
  schemas:
    JobStatus:
      type: string
      enum: [pending, processing, auto_split, review, approved, rejected, failed]
    Job:
      type: object
      required:
        [
          job_id,
          channel_name,
          original_filename,
          status,
          output_paths,
          error,
          created_at,
          updated_at,
          review_id,
          submitted_by,
          page_count,
          document_count,
          confidence,
          method,
          progress,
          container,
          left_out,
          warnings,
          revision,
          original_kept,
        ]
      properties:
        job_id: { $ref: "#/components/schemas/Id" }
        channel_name: { type: string }
        original_filename: { type: string }
        status: { $ref: "#/components/schemas/JobStatus" }
        output_paths: { $ref: "#/components/schemas/Texts" }
        error:
          description: "Why it failed, or why it waits for another try"
          type: [string, "null"]
        created_at: { $ref: "#/components/schemas/Time" }
        updated_at: { $ref: "#/components/schemas/Time" }
        review_id: { oneOf: [{ $ref: "#/components/schemas/Id" }, { type: "null" }] }
        submitted_by: { type: [string, "null"], description: A token's name or a mail's sender }
        page_count: { type: [integer, "null"] }
        document_count: { type: [integer, "null"] }
        confidence: { oneOf: [{ $ref: "#/components/schemas/Share" }, { type: "null" }] }
        method: { enum: [local, model, fallback, review, null] }
        progress: { oneOf: [{ $ref: "#/components/schemas/Progress" }, { type: "null" }] }
        container: { type: [string, "null"], description: The mail or archive that it came out of }
        left_out:
          description: The parts of that mail or archive that became no job
          type: array
          items: { $ref: "#/components/schemas/LeftOut" }
        warnings: { $ref: "#/components/schemas/Texts" }
        revision:
          { type: integer, description: "1 until a correction of delivered files is approved" }
        original_kept: { type: boolean }
    LeftOut:
      type: object
      required: [name, reason]
      properties:
        name: { type: string }
        reason: { enum: [logo, too small, not a document, cover page, signature, cannot be read] }
    Progress:
      type: object
      required: [pages_read, page_count]
      properties:
        pages_read: { type: integer }
        page_count: { type: integer }
    JobList:
      type: object
      required: [items, total, limit, offset]
      properties:
        items: { type: array, items: { $ref: "#/components/schemas/Job" } }
        total: { type: integer, description: All matches }
        limit: { type: integer }
        offset: { type: integer }
    Accepted:
      type: object
      required: [job_id, job_ids, channel_name, original_filename, message]
      properties:
        job_id: { $ref: "#/components/schemas/Id" }
        job_ids:
          description: "All its jobs, job_id first. An archive, mail or portfolio can give several."
          type: array
          items: { $ref: "#/components/schemas/Id" }
        channel_name: { type: string }
        original_filename: { type: string }
        message: { type: string }
    Cleared:
      type: object
      required: [deleted]
      properties:
        deleted: { type: integer }
    JobChannels:
      type: object
      required: [names]
      properties:
        names: { $ref: "#/components/schemas/Texts" }
    Documents:
      type: object
      required: [documents, removed_pages, rotations, files, replaced_files]
      properties:
        documents: { type: array, items: { $ref: "#/components/schemas/Boundary" } }
        removed_pages: { type: array, items: { $ref: "#/components/schemas/RemovedPage" } }
        rotations: { type: array, items: { $ref: "#/components/schemas/Rotation" } }
        files:
          {
            type: array,
            items: { $ref: "#/components/schemas/WrittenFile" },
            description: "One for each document, once they are written",
          }
        replaced_files: { type: array, items: { $ref: "#/components/schemas/ReplacedFile" } }
    UploadChannels:
      type: object
      required: [channels, max_file_bytes]
      properties:
        channels: { type: array, items: { $ref: "#/components/schemas/UploadChannel" } }
        max_file_bytes: { type: integer }
    UploadChannel:
      type: object
      required: [name, display_name, description]
      properties:
        name: { type: string }
        display_name: { type: [string, "null"] }
        description: { type: [string, "null"] }
    WrittenFile:
      type: object
      required: [name, path, pages, revision, replaces]
      properties:
        name: { type: string, description: "Relative to the output" }
        path: { type: string }
        pages:
          { type: array, items: { type: integer }, description: "From 0, in the order of the file" }
        revision: { type: integer, description: "The one that wrote it" }
        replaces: { $ref: "#/components/schemas/Texts" }
    ReplacedFile:
      type: object
      required: [name, revision, replaced_in, fate, moved_to]
      properties:
        name: { type: string }
        revision: { type: integer }
        replaced_in: { type: integer }
        fate: { enum: [moved, gone, changed, left] }
        moved_to: { type: [string, "null"] }
    Reopened:
      type: object
      required: [review_id, job_id]
      properties:
        review_id: { $ref: "#/components/schemas/Id" }
        job_id: { $ref: "#/components/schemas/Id" }
    PageWords:
      type: object
      required: [words]
      properties:
        words: { type: array, items: { $ref: "#/components/schemas/PageWord" } }
    PageWord:
      type: object
      required: [text, box]
      properties:
        text: { type: string }
        box: { $ref: "#/components/schemas/Box" }
