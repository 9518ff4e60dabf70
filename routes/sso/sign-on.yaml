- rest:
    path: /sso
    get:
      - {path: /start, to: "bean:startSignOn"}
      - {path: /callback, to: "bean:finishSignOn"}
