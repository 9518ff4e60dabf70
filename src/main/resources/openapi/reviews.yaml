paths:
  /review:
    get:
      tags: [review]
      operationId: listReviews
      summary: List reviews
      x-roles: [reviewer, clerk, admin]
      parameters:
        - name: status
          in: query
          description: Empty for all
          schema: { type: string, default: pending, enum: [pending, approved, rejected, ""] }
        - {
            name: kind,
            in: query,
            description: "Without it, all but spot checks",
            schema: { $ref: "#/components/schemas/ReviewKind" },
          }
        - { name: order, in: query, schema: { default: newest, enum: [newest, oldest] } }
        - { $ref: "#/components/parameters/channel" }
        - { $ref: "#/components/parameters/limit" }
        - { $ref: "#/components/parameters/offset" }
      responses:
        "200":
          description: The reviews
          content: { application/json: { schema: { $ref: "#/components/schemas/ReviewList" } } }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /review/stats:
    get:
      tags: [review]
      operationId: countReviews
      summary: Count reviews
      x-roles: [reviewer, clerk, admin]
      responses:
        "200":
          description: The counts
          content: { application/json: { schema: { $ref: "#/components/schemas/ReviewCounts" } } }
        default: { $ref: "#/components/responses/Refused" }
  /review/{id}:
    get:
      tags: [review]
      operationId: getReview
      summary: Get a review
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      responses:
        "200":
          description: The review with its splits
          content: { application/json: { schema: { $ref: "#/components/schemas/ReviewDetail" } } }
        "404": { $ref: "#/components/responses/Missing" }
        default: { $ref: "#/components/responses/Refused" }
  /review/{id}/pages/{page_index}/image:
    get:
      tags: [review]
      operationId: getPageImage
      summary: Draw a page
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - { name: page_index, in: path, required: true, schema: { type: integer, minimum: 0 } }
      responses:
        "200":
          description: The upright page at 150 dpi, without the reviewer's turn
          content: { image/jpeg: {} }
        "404": { $ref: "#/components/responses/Missing" }
        "410": { $ref: "#/components/responses/Gone" }
        "422":
          description: The page cannot be drawn
          content: { application/json: { schema: { $ref: "#/components/schemas/Problem" } } }
        default: { $ref: "#/components/responses/Refused" }
  /review/{id}/pages/{page_index}/thumbnail:
    get:
      tags: [review]
      operationId: getPageThumbnail
      summary: Draw a page small
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - { name: page_index, in: path, required: true, schema: { type: integer, minimum: 0 } }
      responses:
        "200":
          description: The same at 50 dpi
          content: { image/jpeg: {} }
        "404": { $ref: "#/components/responses/Missing" }
        "410": { $ref: "#/components/responses/Gone" }
        "422":
          description: The page cannot be drawn
          content: { application/json: { schema: { $ref: "#/components/schemas/Problem" } } }
        default: { $ref: "#/components/responses/Refused" }
  /review/{id}/boundaries:
    put:
      tags: [review]
      operationId: adjustReview
      summary: Save a corrected split
      description: >-
        Every page must be in exactly one boundary or be removed. An empty list of boundaries
        restores the proposal. Nothing is written.
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - { $ref: "#/components/parameters/claim" }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/Correction" } } }
      responses:
        "200":
          description: The review as it now stands
          content: { application/json: { schema: { $ref: "#/components/schemas/ReviewDetail" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "409": { $ref: "#/components/responses/Conflict" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /review/{id}/fields:
    post:
      tags: [review]
      operationId: readFields
      summary: Read the fields and name the files of the saved split
      description: Shows what an approval would find after a cut or a type has changed.
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      responses:
        "200":
          description: The documents with their fields; nothing is stored
          content: { application/json: { schema: { $ref: "#/components/schemas/Boundaries" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "409": { $ref: "#/components/responses/Conflict" }
        "410": { $ref: "#/components/responses/Gone" }
        default: { $ref: "#/components/responses/Refused" }
  /review/{id}/order:
    post:
      tags: [review]
      operationId: judgeOrder
      summary: Find the cuts for the pages in another order
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/Order" } } }
      responses:
        "200":
          description: What would be proposed had they been scanned so; nothing is stored
          content: { application/json: { schema: { $ref: "#/components/schemas/JudgedOrder" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "409": { $ref: "#/components/responses/Conflict" }
        "410": { $ref: "#/components/responses/Gone" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /review/{id}/approve:
    post:
      tags: [review]
      operationId: approveReview
      summary: Approve, and write the documents
      description: >-
        With boundaries, exactly that split is approved; without, the saved one. Of two decisions
        at once, one wins and the other gets 409. If the job has delivered another split, this writes a
        revision; if the same one, nothing.
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - { $ref: "#/components/parameters/claim" }
      requestBody:
        content: { application/json: { schema: { $ref: "#/components/schemas/Correction" } } }
      responses:
        "200":
          description: Approved; files at a local output exist
          content: { application/json: { schema: { $ref: "#/components/schemas/Approved" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "409": { $ref: "#/components/responses/Conflict" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /review/{id}/reject:
    post:
      tags: [review]
      operationId: rejectReview
      summary: End a review with no more documents written
      description: Files that were delivered stay. A job that had ended keeps the status that it had.
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
        - { $ref: "#/components/parameters/claim" }
      requestBody:
        content: { application/json: { schema: { $ref: "#/components/schemas/Notes" } } }
      responses:
        "200":
          description: Rejected, with the documents that stay delivered
          content: { application/json: { schema: { $ref: "#/components/schemas/Rejected" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "409": { $ref: "#/components/responses/Conflict" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /review/{id}/value:
    post:
      tags: [review]
      operationId: checkValue
      summary: Check a typed value, and spell it as it would be kept
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      requestBody:
        content: { application/json: { schema: { $ref: "#/components/schemas/NamedValue" } } }
      responses:
        "200":
          description: Nothing is stored
          content: { application/json: { schema: { $ref: "#/components/schemas/NamedValue" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
components:
  schemas:
    ReviewSummary:
      type: object
      required:
        [
          review_id,
          job_id,
          channel_name,
          original_filename,
          status,
          boundary_count,
          min_confidence,
          created_at,
          resolved_at,
          resolved_by,
          kind,
          claimed_by,
          delivered_count,
        ]
      properties:
        review_id: { $ref: "#/components/schemas/Id" }
        job_id: { $ref: "#/components/schemas/Id" }
        channel_name: { type: string }
        original_filename: { type: string }
        status: { type: string, enum: [pending, approved, rejected] }
        boundary_count: { type: integer }
        min_confidence: { $ref: "#/components/schemas/Share" }
        created_at: { $ref: "#/components/schemas/Time" }
        resolved_at: { oneOf: [{ $ref: "#/components/schemas/Time" }, { type: "null" }] }
        resolved_by: { type: [string, "null"] }
        kind: { $ref: "#/components/schemas/ReviewKind" }
        claimed_by: { type: [string, "null"], description: "Who has it open now" }
        delivered_count: { type: integer, description: "The documents that went out ahead of it" }
    ReviewList:
      type: object
      required: [items, total, limit, offset]
      properties:
        items: { type: array, items: { $ref: "#/components/schemas/ReviewSummary" } }
        total: { type: integer, description: All matches }
        limit: { type: integer }
        offset: { type: integer }
    ReviewCounts:
      type: object
      required: [by_channel]
      properties:
        by_channel:
          description: Channel to status to count
          type: object
          additionalProperties: { type: object, additionalProperties: { type: integer } }
    ReviewDetail:
      type: object
      required:
        [
          review_id,
          job_id,
          channel_name,
          original_filename,
          status,
          boundary_count,
          min_confidence,
          created_at,
          resolved_at,
          resolved_by,
          source_path,
          proposed_boundaries,
          adjusted_boundaries,
          active_boundaries,
          notes,
          removed_pages,
          rotations,
          pages,
          doubtful_pages,
          least_sure_page,
          doubts,
          known_types,
          wanted_fields,
          required_fields,
          changes,
          history,
          kind,
          claimed_by,
          delivered_count,
          delivered,
          delivered_documents,
          early_pages,
          seen_pages,
        ]
      properties:
        review_id: { $ref: "#/components/schemas/Id" }
        job_id: { $ref: "#/components/schemas/Id" }
        channel_name: { type: string }
        original_filename: { type: string }
        status: { type: string, enum: [pending, approved, rejected] }
        boundary_count: { type: integer }
        min_confidence: { $ref: "#/components/schemas/Share" }
        created_at: { $ref: "#/components/schemas/Time" }
        resolved_at: { oneOf: [{ $ref: "#/components/schemas/Time" }, { type: "null" }] }
        resolved_by: { type: [string, "null"] }
        source_path: { type: string, description: Empty once the original has been removed }
        proposed_boundaries: { type: array, items: { $ref: "#/components/schemas/Boundary" } }
        adjusted_boundaries:
          { type: [array, "null"], items: { $ref: "#/components/schemas/Boundary" } }
        active_boundaries: { type: array, items: { $ref: "#/components/schemas/Boundary" } }
        notes: { type: [string, "null"] }
        removed_pages: { type: array, items: { $ref: "#/components/schemas/RemovedPage" } }
        rotations: { type: array, items: { $ref: "#/components/schemas/Rotation" } }
        pages:
          description: "For every page, whether the proposal starts a file there"
          type: array
          items: { $ref: "#/components/schemas/PageResult" }
        doubtful_pages:
          description: "Those below the threshold, least sure first, then those that a doubt names"
          type: array
          items: { type: integer }
        least_sure_page: { type: integer }
        doubts:
          description: Reasons for the review other than confidence
          $ref: "#/components/schemas/Texts"
        doubt_records:
          description: The same doubts, for programs
          type: array
          items:
            type: object
            required: [kind, pages, text]
            properties:
              kind:
                enum:
                  [
                    stack_order,
                    stack_reordered,
                    pairing,
                    page_order,
                    unreadable,
                    unmarked_start,
                    uneven_length,
                    disputed,
                    no_sections,
                    missing_field,
                    warning,
                  ]
              pages:
                description: The one to show first, then others; none if it is about the whole stack
                type: array
                items: { type: integer }
              text: { type: string }
        known_types: { $ref: "#/components/schemas/Texts" }
        wanted_fields: { $ref: "#/components/schemas/Texts" }
        required_fields:
          description: By document type
          type: object
          additionalProperties: { $ref: "#/components/schemas/Texts" }
        changes:
          description: How the split differs from the proposal, or from the last delivery
          $ref: "#/components/schemas/Texts"
        history: { type: array, items: { $ref: "#/components/schemas/Decision" } }
        kind: { $ref: "#/components/schemas/ReviewKind" }
        claimed_by: { type: [string, "null"], description: "Who has it open now" }
        delivered_count: { type: integer, description: "The documents that went out ahead of it" }
        delivered: { type: boolean, description: "Whether the job has made a whole delivery" }
        delivered_documents:
          type: array
          items:
            type: object
            required: [name, pages]
            properties:
              name: { type: string }
              pages: { type: array, items: { type: integer } }
        early_pages:
          {
            type: array,
            items: { type: integer },
            description: "Of the documents that went out without a review",
          }
        seen_pages:
          { type: array, items: { type: integer }, description: "Whose questions are answered" }
    Boundary:
      type: object
      required:
        [
          start_page,
          end_page,
          pages,
          document_type,
          avg_confidence,
          page_results,
          min_confidence,
          reason,
          fields,
          warnings,
        ]
      properties:
        start_page: { type: integer, description: The lowest page }
        end_page: { type: integer, description: The highest page }
        pages:
          description: The pages of its file, in order
          type: array
          items: { type: integer }
        document_type: { type: string }
        avg_confidence: { $ref: "#/components/schemas/Share" }
        page_results: { type: array, items: { $ref: "#/components/schemas/PageResult" } }
        min_confidence: { $ref: "#/components/schemas/Share" }
        reason: { type: string }
        fields: { type: object, additionalProperties: { $ref: "#/components/schemas/Field" } }
        warnings: { $ref: "#/components/schemas/Texts" }
    Boundaries:
      type: object
      required: [boundaries, files]
      properties:
        boundaries: { type: array, items: { $ref: "#/components/schemas/Boundary" } }
        files: { type: array, items: { $ref: "#/components/schemas/PlannedFile" } }
    Order:
      type: object
      required: [pages]
      properties:
        pages: { type: array, items: { type: integer }, description: Every page once }
    JudgedOrder:
      type: object
      required: [boundaries, pages, doubtful_pages]
      properties:
        boundaries: { type: array, items: { $ref: "#/components/schemas/Boundary" } }
        pages:
          description: By their indexes, as in a review
          type: array
          items: { $ref: "#/components/schemas/PageResult" }
        doubtful_pages: { type: array, items: { type: integer } }
    PageResult:
      type: object
      required: [page_index, is_new_document, document_type, confidence, reasoning]
      properties:
        page_index: { type: integer }
        is_new_document: { type: boolean }
        document_type: { type: string }
        confidence: { $ref: "#/components/schemas/Share" }
        reasoning: { type: string }
    Field:
      type: object
      required: [value, page_index, box, flag, corrected]
      properties:
        value: { type: string }
        page_index: { type: [integer, "null"] }
        box: { oneOf: [{ $ref: "#/components/schemas/Box" }, { type: "null" }] }
        flag: { type: [string, "null"], description: Why the value is not to be trusted }
        corrected: { type: boolean }
    Box:
      description: "Fractions of the upright page, from its top left corner"
      type: object
      required: [left, top, right, bottom]
      properties:
        left: { type: number }
        top: { type: number }
        right: { type: number }
        bottom: { type: number }
    RemovedPage:
      type: object
      required: [page_index]
      properties:
        page_index: { type: integer }
        reason: { type: string }
    Rotation:
      type: object
      required: [page_index, degrees]
      properties:
        page_index: { type: integer }
        degrees: { type: integer, multipleOf: 90, description: Clockwise }
    Decision:
      type: object
      required: [action, by, changes, notes, at, revision]
      properties:
        action: { type: string, enum: [adjusted, approved, rejected, reopened, dismissed] }
        by: { type: string }
        changes: { $ref: "#/components/schemas/Texts" }
        notes: { type: [string, "null"] }
        at: { $ref: "#/components/schemas/Time" }
        revision: { type: integer }
    Correction:
      description: Removed pages and rotations that are not given stay as they are
      type: object
      properties:
        boundaries: { type: array, items: { $ref: "#/components/schemas/Range" } }
        removed_pages: { type: array, items: { $ref: "#/components/schemas/RemovedPage" } }
        rotations: { type: array, items: { $ref: "#/components/schemas/Rotation" } }
        seen_pages: { type: array, items: { type: integer }, description: Saved with a draft }
        notes: { type: [string, "null"], description: Kept on approval }
    Range:
      type: object
      anyOf: [{ required: [pages] }, { required: [start_page, end_page] }]
      properties:
        start_page: { type: integer }
        end_page: { type: integer }
        pages:
          description: In the order of the file, in place of a range
          type: array
          minItems: 1
          items: { type: integer }
        document_type: { type: [string, "null"] }
        fields: { type: object, additionalProperties: { $ref: "#/components/schemas/TypedField" } }
    TypedField:
      type: object
      required: [value, corrected]
      properties:
        value:
          { type: string, description: "Checked as by checkValue; empty if the document has none" }
        corrected: { type: boolean, description: The value counts only if this is true }
        page_index: { type: [integer, "null"] }
        box:
          description: Where the value stands, so that the channel reads it from there next time
          oneOf: [{ $ref: "#/components/schemas/Box" }, { type: "null" }]
    Notes:
      type: object
      properties:
        notes: { type: [string, "null"] }
    Approved:
      type: object
      required: [review_id, status, output_paths, message, revision]
      properties:
        review_id: { $ref: "#/components/schemas/Id" }
        status: { const: approved }
        output_paths: { $ref: "#/components/schemas/Texts" }
        message: { type: string }
        revision: { type: integer }
    Rejected:
      type: object
      required: [review_id, status, output_paths, message]
      properties:
        review_id: { $ref: "#/components/schemas/Id" }
        status: { const: rejected }
        output_paths: { $ref: "#/components/schemas/Texts" }
        message: { type: string }
    ReviewKind: { type: string, enum: [doubt, spot_check, reopened] }
    NamedValue:
      type: object
      required: [name, value]
      properties:
        name: { type: string }
        value: { type: string }
    PlannedFile:
      type: object
      required: [name, unchanged, replaces]
      properties:
        name: { type: string, description: "Unless another job's file has that name by then" }
        unchanged: { type: boolean, description: "It was delivered before, and stays" }
        replaces: { $ref: "#/components/schemas/Texts" }
