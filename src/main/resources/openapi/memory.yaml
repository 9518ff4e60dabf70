paths:
  /channels/{name}/layouts:
    get:
      tags: [channels]
      operationId: listLayouts
      summary: List the layouts that a channel remembers
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/name" }
      responses:
        "200":
          description: Those with the most documents first
          content: { application/json: { schema: { $ref: "#/components/schemas/LayoutList" } } }
        "404": { $ref: "#/components/responses/Missing" }
        default: { $ref: "#/components/responses/Refused" }
    delete:
      tags: [channels]
      operationId: forgetLayouts
      summary: Forget all that a channel has learned
      x-roles: [admin]
      parameters:
        - { $ref: "#/components/parameters/name" }
      responses:
        "204": { description: Forgotten }
        "404": { $ref: "#/components/responses/Missing" }
        default: { $ref: "#/components/responses/Refused" }
  /channels/{name}/layouts/{id}:
    put:
      tags: [channels]
      operationId: renameLayout
      summary: Name a layout
      x-roles: [admin]
      parameters:
        - { $ref: "#/components/parameters/name" }
        - { $ref: "#/components/parameters/id" }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name]
              properties: { name: { type: string, maxLength: 100 } }
      responses:
        "204": { description: Renamed }
        "422": { $ref: "#/components/responses/Invalid" }
        "404": { $ref: "#/components/responses/Missing" }
        default: { $ref: "#/components/responses/Refused" }
    delete:
      tags: [channels]
      operationId: forgetLayout
      summary: Forget a layout
      x-roles: [admin]
      parameters:
        - { $ref: "#/components/parameters/name" }
        - { $ref: "#/components/parameters/id" }
      responses:
        "204": { description: Forgotten }
        "404": { $ref: "#/components/responses/Missing" }
        default: { $ref: "#/components/responses/Refused" }
  /review/{id}/alike:
    get:
      tags: [review]
      operationId: getAlikeQuestions
      summary: Group the questions that one correction answers together
      x-roles: [reviewer, clerk, admin]
      parameters:
        - { $ref: "#/components/parameters/id" }
      responses:
        "200":
          description: The page indexes of each group
          content:
            application/json:
              schema:
                type: object
                required: [groups]
                properties:
                  groups: { type: array, items: { type: array, items: { type: integer } } }
        "409": { $ref: "#/components/responses/Conflict" }
        "410": { $ref: "#/components/responses/Gone" }
        "404": { $ref: "#/components/responses/Missing" }
        default: { $ref: "#/components/responses/Refused" }
components:
  schemas:
    LayoutList:
      type: object
      required: [learn, pages, layouts]
      properties:
        learn: { type: boolean, description: Whether the channel uses its memory }
        pages: { type: integer, description: How many are remembered }
        layouts: { type: array, items: { $ref: "#/components/schemas/KnownLayout" } }
    KnownLayout:
      type: object
      properties:
        id: { type: string, format: uuid }
        name: { type: string }
        issuer: { type: [string, "null"] }
        document_type: { type: string }
        documents: { type: integer }
        first_pages: { type: integer }
        later_pages: { type: integer }
        usual_length: { type: integer }
        first_seen: { type: string, format: date-time }
        last_seen: { type: string, format: date-time }
        picture_url:
          type: [string, "null"]
          description: A first page, while the original of one is kept
