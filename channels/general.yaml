# Takes files from the console and from POST /api/v1/ingest/upload.
# A saved change takes effect within seconds. All parameters are in docs/channels.md.
- templatedRoute:
    routeTemplateRef: upload
    parameters:
      - {name: display_name, value: General}
      - {name: description, value: Any mix of documents}
      - {name: output_subdir, value: general}
      - {name: confidence_threshold, value: 0.8}
