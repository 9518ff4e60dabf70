# Takes each object under incoming/ once and leaves it there. The results go to split/.
# Copy this file, fill it in, put the keys into .env and remove "enabled".
- templatedRoute:
    routeTemplateRef: s3
    parameters:
      - {name: enabled, value: false}
      - {name: description, value: Scans in a bucket}
      - {name: endpoint, value: "https://s3.example.com"} # leave out for Amazon, and set region
      - {name: bucket, value: scans}
      - {name: prefix, value: incoming}
      - {name: access_key, value: "{{env:S3_ACCESS_KEY}}"}
      - {name: secret_key, value: "{{env:S3_SECRET_KEY}}"}
      - {name: output, value: s3}
      - {name: output.endpoint, value: "https://s3.example.com"}
      - {name: output.bucket, value: scans}
      - {name: output.prefix, value: split}
      - {name: output.access_key, value: "{{env:S3_ACCESS_KEY}}"}
      - {name: output.secret_key, value: "{{env:S3_SECRET_KEY}}"}
