- route:
    id: extract
    errorHandler:
      noErrorHandler: {}
    from:
      uri: direct:extract
      steps:
        - setBody:
            simple: "${body}"
