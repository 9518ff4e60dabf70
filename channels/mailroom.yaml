# An office's post, from the console and from POST /api/v1/ingest/upload?channel=mailroom.
# Copy these parameters into a folder or mail channel to treat its scans the same way.
- templatedRoute:
    routeTemplateRef: upload
    parameters:
      - {name: display_name, value: Mailroom}
      - {name: description, value: "Sure documents go out at once, and only the rest waits for you"}
      - {name: output_subdir, value: mailroom}
      - {name: filename_template, value: "{document_date|date}_{issuer}_{doc_type}_{number|title}.pdf"}
      - {name: release, value: documents}
      - {name: rotate_upright, value: true}
      - {name: searchable, value: true}
      - {name: index, value: full}
      - {name: spot_check_percent, value: 2}
