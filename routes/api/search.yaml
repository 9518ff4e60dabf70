- rest:
    path: /api/v1
    get:
      - {path: /search, to: "bean:searchDocuments"}
      - {path: "/jobs/{id}/pages/{page_index}/marks", to: "bean:getMarks"}
      - {path: "/jobs/{id}/documents/{index}/markdown", to: "bean:getMarkdown"}
      - {path: "/jobs/{id}/documents/{index}/section", to: "bean:getSection"}
      - {path: "/jobs/{id}/chunks/{chunk_id}/image", to: "bean:getChunkImage"}
    post:
      - {path: /search/read, to: "bean:readScans"}
      - {path: /ask, to: "bean:askQuestion"}
