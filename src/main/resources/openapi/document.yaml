# The files of this folder are merged, key by key, into /openapi.json.
openapi: 3.1.0
info:
  title: Restaple
  version: "1"
  description: >-
    Splits scanned batches into one named PDF per document. Page and output indexes are 0-based and
    ranges include their end. Lists come newest first. `x-roles` names the roles that may call a
    route; on a loopback address no token is needed.
servers: [{ url: api/v1 }]
security: [{ token: [] }]
tags:
  - { name: jobs, description: Sending files and fetching the results }
  - { name: review, description: Batches that wait for a person }
  - { name: search, description: "Finding documents, asking about them, and their text" }
  - { name: channels, description: The ways in and out }
  - { name: status, description: "Health, settings and statistics" }
  - { name: access, description: Tokens and the console's session }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
  parameters:
    id: { name: id, in: path, required: true, schema: { type: string, format: uuid } }
    name: { name: name, in: path, required: true, schema: { type: string } }
    channel: { name: channel, in: query, schema: { type: string } }
    limit:
      { name: limit, in: query, schema: { type: integer, default: 50, minimum: 0, maximum: 200 } }
    offset: { name: offset, in: query, schema: { type: integer, default: 0, minimum: 0 } }
    from:
      { name: from, in: query, description: The first day, schema: { type: string, format: date } }
    to: { name: to, in: query, description: The last day, schema: { type: string, format: date } }
    zone:
      {
        name: utc_offset_minutes,
        in: query,
        description: Says when a day begins,
        schema: { type: integer, default: 0 },
      }
    claim:
      {
        name: Restaple-Claim,
        in: header,
        description: "The caller's claim_id. With it, the call is refused once the claim is lost.",
        schema: { type: string, format: uuid },
      }
  responses:
    Invalid:
      description: A parameter or the body cannot be used
      content: &problem { application/json: { schema: { $ref: "#/components/schemas/Problem" } } }
    Missing: { description: There is no such thing, content: *problem }
    Conflict: { description: Its state does not allow this, content: *problem }
    Gone: { description: The file is no longer there, content: *problem }
    Refused:
      description: >-
        Any route may answer 401 (no valid token), 403 (another role's route, or a foreign Origin or
        Host), 413 (too large), 500 or 503 (starting, stopping, or without its database or storage)
      content: *problem
  schemas:
    Problem:
      type: object
      required: [detail, code]
      properties:
        detail: { type: string, description: For people }
        code:
          description: For programs. Later releases may add codes.
          type: string
          examples:
            [
              invalid,
              unauthenticated,
              forbidden,
              not_found,
              too_large,
              conflict,
              review_over,
              review_claimed,
              review_changed,
              unavailable,
              internal,
            ]
    Time: { type: string, format: date-time, pattern: "Z$" }
    Id: { type: string, format: uuid }
    Texts: { type: array, items: { type: string } }
    Share: { type: number, minimum: 0, maximum: 1 }
