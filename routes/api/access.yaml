- rest:
    path: /api/v1
    get:
      - {path: /session, to: "bean:getSession"}
      - {path: /session/options, to: "bean:getSignInOptions"}
      - {path: /tokens, to: "bean:listTokens"}
    post:
      - {path: /session, to: "bean:signIn"}
      - {path: /tokens, to: "bean:createToken"}
    delete:
      - {path: /session, to: "bean:signOut"}
      - {path: "/tokens/{name}", to: "bean:revokeToken"}
