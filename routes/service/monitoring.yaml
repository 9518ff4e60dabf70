- route:
    id: liveness
    from:
      uri: platform-http:/health/live?httpMethodRestrict=GET
      steps:
        - removeHeaders: {pattern: "*"}
        - setHeader: {name: Content-Type, constant: application/json}
        - setBody: {constant: '{"status":"up"}'}

- route:
    id: readiness
    from:
      uri: platform-http:/health/ready?httpMethodRestrict=GET
      steps:
        - removeHeaders: {pattern: "*"}
        - bean: {ref: health, method: readiness}
        - setHeader: {name: CamelHttpResponseCode, simple: "${body.httpStatus()}"}
        - setHeader: {name: Content-Type, constant: application/json}
        - setBody: {simple: "${body.json()}"}

- route:
    id: metrics
    from:
      uri: platform-http:/metrics?httpMethodRestrict=GET
      steps:
        - removeHeaders: {pattern: "*"}
        - bean: {ref: metrics, method: scrape}
        - setHeader: {name: Content-Type, constant: "text/plain; version=0.0.4; charset=utf-8"}
