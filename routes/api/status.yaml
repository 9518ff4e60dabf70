- rest:
    path: /api/v1
    get:
      - {path: /health, to: "bean:getHealth"}
      - {path: /config, to: "bean:getConfig"}
      - {path: /stats, to: "bean:getOverview"}
      - {path: /stats/detection, to: "bean:getDetectionStatistics"}
