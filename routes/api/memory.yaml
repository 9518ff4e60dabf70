- rest:
    path: /api/v1
    get:
      - {path: "/channels/{name}/layouts", to: "bean:listLayouts"}
      - {path: "/review/{id}/alike", to: "bean:getAlikeQuestions"}
    put:
      - {path: "/channels/{name}/layouts/{id}", to: "bean:renameLayout"}
    delete:
      - {path: "/channels/{name}/layouts", to: "bean:forgetLayouts"}
      - {path: "/channels/{name}/layouts/{id}", to: "bean:forgetLayout"}
