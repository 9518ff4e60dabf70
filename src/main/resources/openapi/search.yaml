paths:
  /search:
    get:
      tags: [search]
      operationId: searchDocuments
      summary: Find documents by what they say
      description: >-
        Each document once, the best first: of the newest 500 that have all the words, and then those
        near in meaning. Case and accents do not count, and nothing in a query is syntax. An uploader
        finds only their own.
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/q" }
        - { $ref: "#/components/parameters/channel" }
        - &type { name: type, in: query, schema: { type: string } }
        - &from {
            name: from,
            in: query,
            description: The first day of arrival,
            schema: { type: string, format: date },
          }
        - &to {
            name: to,
            in: query,
            description: The last day of arrival,
            schema: { type: string, format: date },
          }
        - &zone {
            name: utc_offset_minutes,
            in: query,
            description: Says when a day begins,
            schema: { type: integer, default: 0 },
          }
        - &by {
            name: by,
            in: query,
            schema: { type: string, enum: [words, meaning, both], default: both },
          }
        - { $ref: "#/components/parameters/limit" }
        - { $ref: "#/components/parameters/offset" }
      responses:
        "200":
          description: The documents
          content: { application/json: { schema: { $ref: "#/components/schemas/Hits" } } }
        "409": { $ref: "#/components/responses/Conflict" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /search/read:
    post:
      tags: [search]
      operationId: readScans
      summary: Have scans read in full, so that all their words are found
      description: >-
        Queues, behind other work, the jobs of the documents that `documents_partly_read` counts for
        these filters.
      x-roles: [uploader, reviewer, clerk, admin]
      parameters: [{ $ref: "#/components/parameters/channel" }, *type, *from, *to, *zone]
      responses:
        "200":
          description: How many jobs were queued
          content:
            application/json:
              schema:
                type: object
                required: [jobs_queued]
                properties: { jobs_queued: { type: integer } }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /ask:
    post:
      tags: [search]
      operationId: askQuestion
      summary: Answer a question from the best passages
      x-roles: [uploader, reviewer, clerk, admin]
      parameters: [*by, *zone]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [question]
              properties:
                question: { type: string, maxLength: 1000 }
                channel: { type: string }
                type: { type: string }
                from: { type: string, format: date }
                to: { type: string, format: date }
      responses:
        "200":
          description: The passages, and the answer if there is one
          content: { application/json: { schema: { $ref: "#/components/schemas/Answered" } } }
        "409": { $ref: "#/components/responses/Conflict" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/pages/{page_index}/marks:
    get:
      tags: [search]
      operationId: getMarks
      summary: Say where on a page the words of a query stand
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - { name: page_index, in: path, required: true, schema: { type: integer, minimum: 0 } }
        - { $ref: "#/components/parameters/q" }
      responses:
        "200":
          description: A box for each word
          content: { application/json: { schema: { $ref: "#/components/schemas/Marks" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "410": { $ref: "#/components/responses/Gone" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/documents/{index}/markdown:
    get:
      tags: [search]
      operationId: getMarkdown
      summary: Get a document as Markdown
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - &index { name: index, in: path, required: true, schema: { type: integer, minimum: 0 } }
      responses:
        "200": { description: The text, content: { text/markdown: {} } }
        "404": { $ref: "#/components/responses/Missing" }
        "410": { $ref: "#/components/responses/Gone" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/documents/{index}/section:
    get:
      tags: [search]
      operationId: getSection
      summary: Get a named section of a document
      description: By its heading, or else by the model if one is set; 409 if that gives no answer.
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - *index
        - { name: name, in: query, required: true, schema: { type: string, maxLength: 1000 } }
      responses:
        "200":
          description: The section
          content: { application/json: { schema: { $ref: "#/components/schemas/Section" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "409": { $ref: "#/components/responses/Conflict" }
        "410": { $ref: "#/components/responses/Gone" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /jobs/{id}/chunks/{chunk_id}/image:
    get:
      tags: [search]
      operationId: getChunkImage
      summary: Draw the part of a page that a chunk stands on
      x-roles: [uploader, reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - {
            name: chunk_id,
            in: path,
            required: true,
            description: The id in chunks.jsonl,
            schema: { type: string },
          }
      responses:
        "200": { description: At 150 dpi, content: { image/png: {} } }
        "404": { $ref: "#/components/responses/Missing" }
        "410": { $ref: "#/components/responses/Gone" }
        default: { $ref: "#/components/responses/Refused" }
components:
  parameters:
    q: { name: q, in: query, required: true, schema: { type: string, maxLength: 1000 } }
  schemas:
    Hit:
      type: object
      required:
        [
          job_id,
          document_index,
          file,
          type,
          page,
          page_index,
          page_in_file,
          box,
          snippet,
          marked,
          found_by,
          channel_name,
          original_filename,
          created_at,
        ]
      properties:
        job_id: { $ref: "#/components/schemas/Id" }
        document_index: { type: integer, minimum: 0 }
        file: { type: [string, "null"], description: Null while the job waits for review }
        type: { type: string }
        page: { type: integer, minimum: 1, description: "In the batch, from 1" }
        page_index: { type: integer, minimum: 0, description: "The same, from 0" }
        page_in_file: { type: integer, minimum: 1 }
        box:
          description: Of the passage; null for a hit in a name or a field
          oneOf: [{ $ref: "#/components/schemas/Box" }, { type: "null" }]
        snippet: { type: string, description: Plain text }
        marked:
          type: array
          items: { type: string }
          description: The words of the snippet that were looked for
        found_by: { type: string, enum: [words, meaning] }
        channel_name: { type: string }
        original_filename: { type: string }
        created_at: { $ref: "#/components/schemas/Time" }
    Hits:
      type: object
      required: [items, total, limit, offset, jobs_waiting, documents_partly_read]
      properties:
        items: { type: array, items: { $ref: "#/components/schemas/Hit" } }
        total: { type: integer }
        limit: { type: integer }
        offset: { type: integer }
        jobs_waiting: { type: integer, description: Jobs that are still being indexed }
        documents_partly_read:
          type: integer
          description: Scans within the filters whose body has not been read, and so is not searched
    Answered:
      type: object
      required: [answer, reason, citations, passages]
      properties:
        answer: { type: [string, "null"] }
        reason: { type: [string, "null"], description: Why there is no answer }
        citations:
          description: Each snippet is a quotation that its passage bears out
          type: array
          items: { $ref: "#/components/schemas/Hit" }
        passages:
          description: Each snippet is the whole passage
          type: array
          items: { $ref: "#/components/schemas/Hit" }
    Marks:
      type: object
      required: [boxes]
      properties: { boxes: { type: array, items: { $ref: "#/components/schemas/Box" } } }
    Section:
      type: object
      required: [text, markdown, pages, found_by]
      properties:
        text: { type: string }
        markdown: { type: string }
        pages: { type: array, items: { type: integer }, description: "In the batch, from 1" }
        found_by: { type: string, enum: [heading, model] }
