paths:
  /session:
    get:
      tags: [access]
      operationId: getSession
      summary: Say who is calling
      x-roles: [uploader, reviewer, clerk, admin]
      responses:
        "200":
          description: The caller
          content: { application/json: { schema: { $ref: "#/components/schemas/Caller" } } }
        default: { $ref: "#/components/responses/Refused" }
    post:
      tags: [access]
      operationId: signIn
      summary: Sign a browser in
      x-roles: []
      security: []
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/SignIn" } } }
      responses:
        "200":
          description: The caller; a cookie now holds the token
          content: { application/json: { schema: { $ref: "#/components/schemas/Caller" } } }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
    delete:
      tags: [access]
      operationId: signOut
      summary: Sign a browser out
      x-roles: []
      security: []
      responses:
        "200":
          description: The session has ended here; the browser should end it at the provider too
          content: { application/json: { schema: { $ref: "#/components/schemas/SignedOut" } } }
        "204":
          description: The cookie is dropped
        default: { $ref: "#/components/responses/Refused" }
  /session/options:
    get:
      tags: [access]
      operationId: getSignInOptions
      summary: Say how a browser can sign in
      x-roles: []
      security: []
      responses:
        "200":
          description: Where single sign-on starts, if it is on
          content: { application/json: { schema: { $ref: "#/components/schemas/SignInOptions" } } }
        default: { $ref: "#/components/responses/Refused" }
  /tokens:
    get:
      tags: [access]
      operationId: listTokens
      summary: List tokens
      x-roles: [admin]
      responses:
        "200":
          description: The tokens, without their secrets
          content: { application/json: { schema: { $ref: "#/components/schemas/TokenList" } } }
        default: { $ref: "#/components/responses/Refused" }
    post:
      tags: [access]
      operationId: createToken
      summary: Make a token
      x-roles: [admin]
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/TokenRequest" } } }
      responses:
        "201":
          description: The only answer that holds the secret
          content: { application/json: { schema: { $ref: "#/components/schemas/NewToken" } } }
        "409": { $ref: "#/components/responses/Conflict" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Refused" }
  /tokens/{name}:
    delete:
      tags: [access]
      operationId: revokeToken
      summary: Revoke a token
      x-roles: [admin]
      parameters:
        - { $ref: "#/components/parameters/name" }
      responses:
        "204":
          description: It no longer works
        "404": { $ref: "#/components/responses/Missing" }
        "409":
          description: It is the caller's own
          content: { application/json: { schema: { $ref: "#/components/schemas/Problem" } } }
        default: { $ref: "#/components/responses/Refused" }
components:
  schemas:
    Role: { type: string, enum: [uploader, reviewer, clerk, admin] }
    Caller:
      type: object
      required: [name, role, signed_in]
      properties:
        name: { type: string }
        role: { $ref: "#/components/schemas/Role" }
        signed_in: { type: boolean }
    SignInOptions:
      type: object
      required: [single_sign_on_url]
      properties:
        single_sign_on_url: { type: [string, "null"] }
    SignedOut:
      type: object
      required: [continue_at]
      properties:
        continue_at: { type: string }
    SignIn:
      type: object
      required: [token]
      properties:
        token: { type: string }
    Token:
      type: object
      required: [name, role, created_at]
      properties:
        name: { type: string }
        role: { $ref: "#/components/schemas/Role" }
        created_at: { $ref: "#/components/schemas/Time" }
    TokenList:
      type: object
      required: [tokens]
      properties:
        tokens: { type: array, items: { $ref: "#/components/schemas/Token" } }
    TokenRequest:
      type: object
      required: [name, role]
      properties:
        name: { type: string }
        role: { $ref: "#/components/schemas/Role" }
    NewToken:
      type: object
      required: [name, role, token]
      properties:
        name: { type: string }
        role: { $ref: "#/components/schemas/Role" }
        token: { type: string }
