paths:
  /channels:
    get:
      tags: [channels]
      operationId: listChannels
      summary: List channels
      x-roles: [admin]
      responses:
        "200":
          description: Every file in channels/
          content: { application/json: { schema: { $ref: "#/components/schemas/ChannelList" } } }
        default: { $ref: "#/components/responses/Refused" }
    post:
      tags: [channels]
      operationId: createChannel
      summary: Create a channel
      x-roles: [admin]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/ChannelChange" } } }
      responses:
        "201":
          description: Its file is written and in force
          content: { application/json: { schema: { $ref: "#/components/schemas/Channel" } } }
        "409": { $ref: "#/components/responses/Conflict" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /channels/{name}:
    get:
      tags: [channels]
      operationId: getChannel
      summary: Get a channel
      x-roles: [admin]
      parameters:
        - { $ref: "#/components/parameters/name" }
      responses:
        "200":
          description: The channel
          content: { application/json: { schema: { $ref: "#/components/schemas/Channel" } } }
        "404": { $ref: "#/components/responses/Missing" }
        default: { $ref: "#/components/responses/Refused" }
    put:
      tags: [channels]
      operationId: updateChannel
      summary: Change a channel
      description: >-
        Parameters that are absent or null stay; an empty text or list restores the default. The
        name and the type are fixed.
      x-roles: [admin]
      parameters:
        - { $ref: "#/components/parameters/name" }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/ChannelChange" } } }
      responses:
        "200":
          description: The change is in force
          content: { application/json: { schema: { $ref: "#/components/schemas/Channel" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
    delete:
      tags: [channels]
      operationId: deleteChannel
      summary: Delete a channel
      x-roles: [admin]
      parameters:
        - { $ref: "#/components/parameters/name" }
      responses:
        "204":
          description: Its file is gone; its jobs stay
        "404": { $ref: "#/components/responses/Missing" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /channels/{name}/test:
    post:
      tags: [channels]
      operationId: testChannel
      summary: Try a channel's connections, with any changes
      x-roles: [admin]
      parameters:
        - { $ref: "#/components/parameters/name" }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/ChannelChange" } } }
      responses:
        "200":
          description: How each connection went. Nothing was saved, taken or written.
          content: { application/json: { schema: { $ref: "#/components/schemas/ChannelTest" } } }
        "404": { $ref: "#/components/responses/Missing" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /channel-test:
    post:
      tags: [channels]
      operationId: testNewChannel
      summary: Try the connections of a channel before creating it
      x-roles: [admin]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/ChannelChange" } } }
      responses:
        "200":
          description: How each connection went. Nothing was saved, taken or written.
          content: { application/json: { schema: { $ref: "#/components/schemas/ChannelTest" } } }
        "409": { $ref: "#/components/responses/Conflict" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /channel-form:
    get:
      tags: [channels]
      operationId: getChannelForm
      summary: Describe the parameters that a channel takes here
      x-roles: [admin]
      responses:
        "200":
          description: The parameters, by section
          content: { application/json: { schema: { $ref: "#/components/schemas/ChannelForm" } } }
        default: { $ref: "#/components/responses/Refused" }
components:
  schemas:
    Channel:
      description: Also holds each other parameter of /channel-form for its type. Secrets are ***.
      type: object
      required:
        [
          name,
          type,
          description,
          display_name,
          enabled,
          show_on_upload,
          output_subdir,
          confidence_threshold,
          type_hints,
          split_trigger_types,
          path,
          stable_seconds,
          include_patterns,
          file,
          health,
          problem,
          read_only,
        ]
      additionalProperties: true
      properties:
        name: { type: string, pattern: "^[a-z0-9_-]+$" }
        type: { type: string, enum: [api, watcher, mail, ftp, sftp, s3, custom] }
        description: { type: [string, "null"] }
        display_name: { type: [string, "null"] }
        enabled: { type: boolean }
        show_on_upload: { type: boolean }
        output_subdir: { type: string }
        confidence_threshold: { $ref: "#/components/schemas/Share" }
        type_hints: { $ref: "#/components/schemas/Texts" }
        split_trigger_types: { $ref: "#/components/schemas/Texts" }
        path: { type: [string, "null"] }
        stable_seconds: { type: number }
        include_patterns: { $ref: "#/components/schemas/Texts" }
        file: { type: string }
        health: { type: string, enum: [healthy, paused, unhealthy, broken] }
        problem: { type: [string, "null"] }
        read_only:
          description: Why the file can be changed only in an editor
          type: [string, "null"]
    ChannelChange:
      description: Also takes the other parameters of /channel-form. A new channel needs name and type.
      type: object
      additionalProperties: true
      properties:
        name: { type: string, pattern: "^[a-z0-9_-]+$" }
        type: { type: string, enum: [api, watcher, mail, ftp, sftp, s3] }
        description: { type: [string, "null"] }
        display_name: { type: [string, "null"] }
        enabled: { type: boolean }
        show_on_upload: { type: boolean }
        output_subdir: { type: string }
        confidence_threshold: { $ref: "#/components/schemas/Share" }
        type_hints: { $ref: "#/components/schemas/Texts" }
        split_trigger_types: { $ref: "#/components/schemas/Texts" }
        path: { type: [string, "null"] }
        stable_seconds: { type: number }
        include_patterns: { $ref: "#/components/schemas/Texts" }
      example: { name: letters, type: api, confidence_threshold: 0.9 }
    ChannelTest:
      type: object
      required: [ok, results]
      properties:
        ok: { type: boolean }
        results: { type: array, items: { $ref: "#/components/schemas/ConnectionResult" } }
    ConnectionResult:
      type: object
      required: [part, ok, message]
      properties:
        part:
          {
            type: string,
            enum:
              [
                source,
                output,
                review_endpoint,
                failure_endpoint,
                revision_endpoint,
                done_endpoint,
                reply,
              ],
          }
        ok: { type: boolean }
        message: { type: string }
    ChannelList:
      type: object
      required: [channels, total]
      properties:
        channels: { type: array, items: { $ref: "#/components/schemas/Channel" } }
        total: { type: integer }
        read_only: { type: [string, "null"], description: Why no channel can be made or changed }
    ChannelForm:
      type: object
      required: [sections]
      properties:
        sections: { type: array, items: { $ref: "#/components/schemas/FormSection" } }
        suggested:
          description: The values of the shipped mailroom, which the console offers for a new channel
          type: object
          additionalProperties: { type: string }
    FormSection:
      type: object
      required: [title, advanced, parameters]
      properties:
        title: { type: string }
        advanced: { type: boolean }
        parameters: { type: array, items: { $ref: "#/components/schemas/FormParameter" } }
    FormParameter:
      type: object
      required: [name, label, kind, types, output, help, required, fallback, choices, address]
      properties:
        name: { type: string }
        label: { type: string }
        kind: { type: string }
        types:
          description: The channel types that take it; empty for all
          $ref: "#/components/schemas/Texts"
        help: { type: [string, "null"] }
        required: { type: boolean }
        fallback: { type: [string, "null"] }
        choices: { $ref: "#/components/schemas/Texts" }
        captions:
          description: What people call a choice, where that is not its own name
          type: object
          additionalProperties: { type: string }
        output:
          description: The kinds of output that take it; empty for any
          $ref: "#/components/schemas/Texts"
        address: { type: boolean, description: Changing it means entering the secrets again }
