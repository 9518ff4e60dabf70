paths:
  /health:
    get:
      tags: [status]
      operationId: getHealth
      summary: Get the health
      x-roles: []
      security: []
      responses:
        "200":
          description: Degraded if something is down, or a configured model cannot be reached
          content: { application/json: { schema: { $ref: "#/components/schemas/Health" } } }
        default: { $ref: "#/components/responses/Refused" }
  /config:
    get:
      tags: [status]
      operationId: getConfig
      summary: Get the settings in force
      x-roles: [admin]
      responses:
        "200":
          description: The settings by section, secrets as ***
          content: { application/json: { schema: { $ref: "#/components/schemas/Config" } } }
        default: { $ref: "#/components/responses/Refused" }
  /stats:
    get:
      tags: [status]
      operationId: getOverview
      summary: Get the figures of the moment
      x-roles: [reviewer, clerk, admin]
      parameters:
        - name: utc_offset_minutes
          in: query
          description: Says when a day begins
          schema: { type: integer, default: 0 }
      responses:
        "200":
          description: The figures
          content: { application/json: { schema: { $ref: "#/components/schemas/Overview" } } }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /stats/detection:
    get:
      tags: [status]
      operationId: getDetectionStatistics
      summary: Get detection statistics
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { name: days, in: query, schema: { type: integer, default: 30, maximum: 366 } }
        - name: utc_offset_minutes
          in: query
          description: Says when a day begins
          schema: { type: integer, default: 0 }
        - { $ref: "#/components/parameters/channel" }
      responses:
        "200":
          description: How the stored batches of the last days were split
          content: { application/json: { schema: { $ref: "#/components/schemas/Detection" } } }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
components:
  schemas:
    Health:
      type: object
      required: [status, ai_reachable, model, database, ai_configured, database_reachable, down]
      properties:
        status: { type: string, enum: [ok, degraded] }
        ai_reachable: { type: boolean }
        model: { type: string, description: built-in if no language model is set }
        database: { type: string, enum: [sqlite, postgresql] }
        ai_configured: { type: boolean }
        database_reachable: { type: boolean }
        down: { type: array, items: { type: string, enum: [database, data, storage, broker] } }
    Config:
      type: object
      required: [ai, output, database, server, channels]
      additionalProperties: { type: object }
      properties:
        ai: { type: object }
        output: { type: object }
        database: { type: object }
        server: { type: object }
        channels: { type: array, items: { $ref: "#/components/schemas/Channel" } }
    Overview:
      type: object
      required: [pending_reviews, jobs_today, failed_today, active_channels, unhealthy_channels]
      properties:
        pending_reviews: { type: integer }
        jobs_today: { type: integer }
        failed_today: { type: integer }
        active_channels: { type: integer }
        unhealthy_channels: { type: integer }
    Detection:
      type: object
      required:
        [
          automatic,
          reviewed,
          failed,
          pages,
          automatic_share,
          days,
          methods,
          confidence,
          reviews,
          model,
        ]
      properties:
        automatic: { type: integer, description: Written without a review }
        reviewed: { type: integer, description: "Sent to review, decided or not" }
        failed: { type: integer }
        pages: { type: integer }
        automatic_share: { oneOf: [{ $ref: "#/components/schemas/Share" }, { type: "null" }] }
        days: { type: array, items: { $ref: "#/components/schemas/Day" } }
        methods: { type: object, additionalProperties: { type: integer } }
        confidence:
          description: "Batches by tenths of confidence, the lowest first"
          type: array
          items: { type: integer }
        reviews: { $ref: "#/components/schemas/Decisions" }
        model: { $ref: "#/components/schemas/Usage" }
    Day:
      type: object
      required: [date, automatic, reviewed, failed]
      properties:
        date: { type: string, format: date }
        automatic: { type: integer }
        reviewed: { type: integer }
        failed: { type: integer }
    Decisions:
      type: object
      required: [pending, approved_as_proposed, corrected, rejected]
      properties:
        pending: { type: integer }
        approved_as_proposed: { type: integer }
        corrected: { type: integer }
        rejected: { type: integer }
    Usage:
      type: object
      required: [calls, input_tokens, output_tokens]
      properties:
        calls: { type: integer }
        input_tokens: { type: integer }
        output_tokens: { type: integer }
