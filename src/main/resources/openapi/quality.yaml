paths:
  /decisions:
    get:
      tags: [review]
      operationId: listDecisions
      summary: List who decided what
      description: >-
        The record outlives the jobs. Saved drafts are left out.
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/channel" }
        - { name: by, in: query, schema: { type: string } }
        - { name: job_id, in: query, schema: { $ref: "#/components/schemas/Id" } }
        - { $ref: "#/components/parameters/from" }
        - { $ref: "#/components/parameters/to" }
        - { $ref: "#/components/parameters/zone" }
        - { $ref: "#/components/parameters/limit" }
        - { $ref: "#/components/parameters/offset" }
      responses:
        "200":
          description: The decisions
          content: { application/json: { schema: { $ref: "#/components/schemas/DecisionList" } } }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /decisions/export:
    get:
      tags: [review]
      operationId: exportDecisions
      summary: Download the same as CSV
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/channel" }
        - { name: by, in: query, schema: { type: string } }
        - { name: job_id, in: query, schema: { $ref: "#/components/schemas/Id" } }
        - { $ref: "#/components/parameters/from" }
        - { $ref: "#/components/parameters/to" }
        - { $ref: "#/components/parameters/zone" }
      responses:
        "200":
          description: Every match
          content: { text/csv: {} }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /stats/quality:
    get:
      tags: [status]
      operationId: getQuality
      summary: Say how well each channel splits
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/channel" }
        - {
            name: days,
            in: query,
            schema: { type: integer, default: 90, minimum: 1, maximum: 3660 },
          }
      responses:
        "200":
          description: The figures, which clearing jobs does not change
          content: { application/json: { schema: { $ref: "#/components/schemas/Quality" } } }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
components:
  schemas:
    DecisionList:
      type: object
      required: [items, total, limit, offset]
      properties:
        items: { type: array, items: { $ref: "#/components/schemas/RecordedDecision" } }
        total: { type: integer }
        limit: { type: integer }
        offset: { type: integer }
    RecordedDecision:
      type: object
      required:
        [
          job_id,
          review_id,
          channel_name,
          original_filename,
          kind,
          job_kept,
          action,
          by,
          changes,
          notes,
          at,
          revision,
        ]
      properties:
        job_id: { $ref: "#/components/schemas/Id" }
        review_id: { $ref: "#/components/schemas/Id" }
        channel_name: { type: [string, "null"] }
        original_filename: { type: [string, "null"] }
        kind: { $ref: "#/components/schemas/ReviewKind" }
        job_kept: { type: boolean, description: "False once the job is cleared" }
        action: { enum: [approved, rejected, reopened, dismissed] }
        by: { type: string }
        changes: { $ref: "#/components/schemas/Texts" }
        notes: { type: [string, "null"] }
        at: { $ref: "#/components/schemas/Time" }
        revision: { type: integer }
    Quality:
      type: object
      required: [days, channels]
      properties:
        days: { type: integer }
        channels: { type: array, items: { $ref: "#/components/schemas/ChannelQuality" } }
    ChannelQuality:
      type: object
      required:
        [
          name,
          rules,
          batches,
          pages,
          untouched,
          untouched_share,
          doubts_per_100_pages,
          spot_checks,
          review_time,
          documents,
          questions,
          weeks,
          thresholds,
        ]
      properties:
        name: { type: string }
        rules:
          {
            description: Null for a deleted channel,
            oneOf: [{ $ref: "#/components/schemas/ReviewRules" }, { type: "null" }],
          }
        batches: { type: integer }
        pages: { type: integer }
        untouched: { type: integer, description: "Written without a review, and not changed since" }
        untouched_share: { type: [number, "null"] }
        doubts_per_100_pages: { type: [number, "null"] }
        spot_checks: { $ref: "#/components/schemas/SpotChecks" }
        review_time: { $ref: "#/components/schemas/ReviewTime" }
        documents:
          type: object
          required: [total, untouched, untouched_share]
          properties:
            total: { type: integer }
            untouched: { type: integer, description: "Delivered unseen, and not cut anew since" }
            untouched_share: { type: [number, "null"] }
        questions:
          type: object
          required: [asked, answered, real_errors]
          properties:
            asked: { type: integer }
            answered: { type: integer }
            real_errors: { type: integer, description: "Of the answered" }
        weeks:
          type: array
          items:
            type: object
            required: [week, pages, questions, questions_per_100_pages]
            properties:
              week: { type: string, description: "Its Monday, in UTC" }
              pages: { type: integer }
              questions: { type: integer }
              questions_per_100_pages: { type: number }
        thresholds: { type: array, items: { $ref: "#/components/schemas/AtThreshold" } }
    ReviewRules:
      type: object
      required: [confidence_threshold, review, spot_check_percent]
      properties:
        confidence_threshold: { $ref: "#/components/schemas/Share" }
        review: { type: boolean }
        spot_check_percent: { type: number }
    SpotChecks:
      type: object
      required: [drawn, checked, wrong, low, high]
      properties:
        drawn: { type: integer }
        checked: { type: integer }
        wrong: { type: integer }
        low:
          {
            type: [number, "null"],
            description: "Of the 95% Wilson interval of the share that is wrong",
          }
        high: { type: [number, "null"] }
    ReviewTime:
      type: object
      required: [decided, waited_seconds, handled_seconds]
      properties:
        decided: { type: integer }
        waited_seconds: { type: [number, "null"], description: "Median from queued to decided" }
        handled_seconds: { type: [number, "null"], description: "Median from claimed to decided" }
    AtThreshold:
      type: object
      required:
        [
          threshold,
          automatic,
          checked,
          wrong,
          sure_documents,
          sure_documents_share,
          wrong_sure_documents,
          questions,
          answered_questions,
          real_errors,
        ]
      properties:
        threshold: { $ref: "#/components/schemas/Share" }
        automatic: { type: integer, description: "The batches that it would have let through" }
        checked: { type: integer, description: "Those of them that a person has decided" }
        wrong: { type: integer, description: "Those of the checked whose split was wrong" }
        sure_documents: { type: integer, description: "Those that it would release early" }
        sure_documents_share: { type: [number, "null"] }
        wrong_sure_documents: { type: integer, description: "Those of them that a person cut anew" }
        questions: { type: integer }
        answered_questions: { type: integer }
        real_errors: { type: integer }
