# Watches watch/invoices/. Each invoice starts a file, and what follows it stays with it.
# A saved change takes effect within seconds. All parameters are in docs/channels.md.
- templatedRoute:
    routeTemplateRef: folder
    parameters:
      - {name: display_name, value: Invoices}
      - {name: description, value: Invoices with their supporting documents}
      - {name: path, value: watch/invoices}
      - {name: output_subdir, value: invoices}
      - {name: type_hints, value: "invoice, delivery_note, purchase_order"}
      - {name: split_trigger_types, value: invoice}
      - {name: confidence_threshold, value: 0.8}
