# Loads the transactions and line items of every job into a database, from the rows that a channel
# exports (give it the parameter "exports" with the value "rows"). Copy this file, fill it in and
# remove "autoStartup". A file that is loaded twice adds nothing. docs/fields.md has the table.
- beans:
    - name: rowsDatabase
      type: org.sqlite.SQLiteDataSource # or org.postgresql.ds.PGSimpleDataSource
      properties:
        url: "jdbc:sqlite:/srv/restaple/rows.db"
- route:
    autoStartup: false
    from:
      uri: file:/srv/restaple/output/invoices
      parameters:
        antInclude: "*.rows.csv"
        move: loaded
      steps:
        - unmarshal:
            csv: { useMaps: true, lazyLoad: true }
        - split:
            simple: "${body}"
            streaming: true
            stopOnException: true
            steps:
              - to:
                  uri: >-
                    sql:INSERT INTO document_rows
                    (job_id, document, position, file, page, day, description, amount, flags)
                    VALUES (:#job_id, CAST(:#document AS INTEGER), CAST(:#row AS INTEGER), :#file,
                    CAST(NULLIF(:#page, '') AS INTEGER), :#date, :#description,
                    CAST(NULLIF(:#amount, '') AS NUMERIC), :#flags)
                    ON CONFLICT DO NOTHING
                  parameters:
                    dataSource: "#rowsDatabase"
