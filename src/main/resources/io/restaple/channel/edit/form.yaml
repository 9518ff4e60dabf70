# The channel parameters that the API takes and the console shows. Any other can be set only in a
# channel's file, which is then read-only here. A parameter's kind, default and choices stand where
# the parser asks Options for it, and the form takes them from there.
#   kind     for what the parser reads as text: the narrower kind, which the API enforces
#   fallback "" hides a default that depends on another parameter; only output, whose choices the
#            parser leaves open for Camel's endpoints, gives its own
#   types    the channel types that take it (default: all)
#   output   the kinds of output that take it (default: any)
#   captions what the console calls its choices (default: the choice in words)
#   address  it says where secrets are sent, so changing it means entering them again
- title: General
  parameters:
    - {name: display_name, label: Display name}
    - {name: description, label: Description}
    - {name: enabled, label: Enabled, help: A paused channel takes in no files.}
    - {name: show_on_upload, label: Show on the Upload page, types: [api]}

- title: Source
  parameters:
    - {name: path, label: Folder, kind: folder, types: [watcher], required: true, help: "Inside the home folder, such as watch/scans, or inside a configured root."}
    - {name: host, label: Host, types: [mail, ftp, sftp], required: true, address: true}
    - {name: port, label: Port, types: [mail, ftp, sftp], address: true, help: Empty for the usual one.}
    - {name: username, label: User name, types: [mail, ftp, sftp], required: true}
    - {name: password, label: Password, types: [mail, ftp, sftp]}
    - {name: security, label: Security, captions: {tls: TLS, starttls: STARTTLS}, types: [mail], address: true}
    - {name: security, label: Security, captions: {starttls: Explicit FTPS, tls: Implicit FTPS}, types: [ftp], address: true}
    - {name: folder, label: Mail folder, types: [mail]}
    - {name: allowed_senders, label: Allowed senders, types: [mail], help: "Addresses or @domains, with commas between. Empty allows anyone."}
    - {name: join_attachments, label: Join a mail's attachments into one batch, types: [mail]}
    - {name: path, label: Folder on the server, kind: remote, types: [ftp, sftp]}
    - {name: host_key, label: Host key, kind: prose, types: [sftp], address: true, help: The line that 'ssh-keyscan HOST' prints. Or name a known hosts file below.}
    - {name: bucket, label: Bucket, types: [s3], required: true}
    - {name: prefix, label: Prefix, kind: remote, types: [s3]}
    - {name: region, label: Region, types: [s3], address: true}
    - {name: endpoint, label: Server address, kind: url, types: [s3], address: true, help: Empty for Amazon.}
    - {name: access_key, label: Access key, types: [s3]}
    - {name: secret_key, label: Secret key, types: [s3]}
    - {name: include_patterns, label: File names to take, kind: list, types: [watcher, ftp, sftp, s3]}

- title: More about the source
  advanced: true
  parameters:
    - {name: poll_seconds, label: Seconds between two looks, types: [watcher, mail, ftp, sftp, s3]}
    - {name: stable_seconds, label: Seconds that a file must lie still, types: [watcher, ftp, sftp]}
    - {name: incomplete_seconds, label: Seconds to wait for a file that seems unfinished, types: [watcher, ftp, sftp]}
    - {name: pair_files, label: Take two files in a row as fronts and backs, types: [watcher]}
    - {name: pair_seconds, label: Seconds that the fronts wait for the backs, types: [watcher]}
    - {name: after, label: What becomes of a taken file, types: [watcher, ftp, sftp]}
    - {name: after, label: What becomes of a taken object, types: [s3]}
    - {name: done_path, label: Subfolder to move it to, kind: subfolder, types: [watcher, ftp, sftp, s3]}
    - {name: recursive, label: Look below the prefix too, types: [s3]}
    - {name: recursive, label: Watch subfolders too, types: [watcher, ftp, sftp], help: "The file name template can use {subfolder}."}
    - {name: extra_algorithms, label: Old algorithms to allow, types: [sftp], address: true, help: Such as ssh-rsa.}
    - {name: private_key, label: Private key file, kind: file, types: [sftp]}
    - {name: private_key_passphrase, label: Passphrase of the key, types: [sftp]}
    - {name: known_hosts, label: Known hosts file, kind: file, types: [sftp], address: true}
    - {name: done_folder, label: Mail folder to move taken mail to, types: [mail]}
    - {name: ca_file, label: File of trusted certificates, kind: file, types: [mail, ftp, s3], address: true}
    - {name: oauth_token_url, label: OAuth2 token address, kind: url, types: [mail], address: true, help: "For Microsoft 365 and Gmail, in place of a password."}
    - {name: oauth_client_id, label: OAuth2 client id, types: [mail]}
    - {name: oauth_client_secret, label: OAuth2 client secret, types: [mail]}
    - {name: oauth_refresh_token, label: OAuth2 refresh token, types: [mail]}
    - {name: oauth_scope, label: OAuth2 scope, types: [mail]}

- title: Splitting
  parameters:
    - {name: confidence_threshold, label: Confidence threshold, help: "From 0 to 1. A batch below it waits for review; with 0 or 1, every batch does."}
    - {name: review, label: Ask a reviewer when in doubt, help: "Without this, every batch is written as proposed."}
    - {name: release, label: What a doubt holds back, help: "With documents, the sure ones go out at once, and only the doubtful ones wait."}
    - {name: learn, label: Remember what is approved, help: "The channel asks less about layouts that it has seen before."}
    - {name: spot_check_percent, label: Spot checks in percent, help: "This share of the automatic batches is delivered as usual, and also queued for a check."}
    - {name: page_order, label: Order of the pages, captions: {reversed: Last page first, duplex: "All fronts, then the backs from last to first"}}
    - {name: two_sided, label: Both sides of every sheet are scanned, help: "No document then starts on a back. The scanner must keep blank pages."}
    - {name: enclosures, label: Enclosures of a letter, captions: {keep: Stay with the letter, separate: Are documents of their own}}
    - {name: type_hints, label: Expected document types, help: "Such as invoice, delivery_note."}
    - {name: split_trigger_types, label: Types that start a file, help: "Other documents join the file before. If empty, each document is a file."}

- title: Separators and the model
  advanced: true
  parameters:
    - {name: separator_sheets, label: Cut at separator sheets}
    - {name: stickers, label: Cut at barcode stickers}
    - {name: blank_separators, label: Cut at blank pages}
    - {name: bookmarks, label: Cut at a PDF's bookmarks}
    - {name: between_marks, label: Between separators, captions: {check: Ask where one seems to be missing, join: Never cut, detect: Cut where a document starts}}
    - {name: check_page_order, label: "Ask about misplaced, missing and doubled pages"}
    - {name: separator_codes, label: Barcodes of separator sheets}
    - {name: separator_text, label: Text of separator sheets}
    - {name: sticker_codes, label: Barcodes of stickers}
    - {name: pages_per_document, label: Fixed number of pages per document}
    - {name: detector_model, label: Trained detector file, kind: file, help: As written by 'restaple train'.}
    - {name: ocr_languages, label: Languages of scans, help: "Tesseract's codes, such as deu+eng. Empty means those of the settings."}
    - {name: pdf_passwords, label: Password of encrypted PDFs}
    - {name: strategy, label: How the language model is asked, captions: {windows: In windows of pages, sections: By sections}}
    - {name: instructions, label: Instructions for the language model, kind: prose}

- title: Output
  parameters:
    - {name: output, label: Write to, kind: choice, choices: [default, folder, sftp, s3, mail], captions: {default: The service's output folder, folder: Another folder, sftp: An SFTP server, s3: An S3 bucket, mail: A mail address}, fallback: default}
    - {name: output_subdir, label: Output subfolder, kind: subfolder, output: [default]}
    - {name: output.path, label: Output folder, kind: folder, output: [folder], required: true}
    - {name: output.host, label: Output host, output: [sftp, mail], required: true, address: true}
    - {name: output.port, label: Output port, output: [sftp, mail], address: true}
    - {name: output.username, label: Output user name, output: [sftp, mail]}
    - {name: output.password, label: Output password, output: [sftp, mail]}
    - {name: output.path, label: Folder on the output server, kind: remote, output: [sftp]}
    - {name: output.private_key, label: Output private key file, kind: file, output: [sftp]}
    - {name: output.known_hosts, label: Output known hosts file, kind: file, output: [sftp], address: true}
    - {name: output.host_key, label: Output host key, kind: prose, output: [sftp], address: true}
    - {name: output.extra_algorithms, label: Old algorithms to allow at the output, output: [sftp], address: true, help: Such as ssh-rsa.}
    - {name: output.direct_write, label: Write without renaming, output: [sftp], help: For a server that forbids renames. Others may see half a file.}
    - {name: output.ca_file, label: Output file of trusted certificates, kind: file, output: [mail, s3], address: true}
    - {name: output.security, label: Output security, captions: {tls: TLS, starttls: STARTTLS}, output: [mail], address: true}
    - {name: output.to, label: Recipients, output: [mail], required: true}
    - {name: output.from, label: Sender, output: [mail]}
    - {name: output.bucket, label: Output bucket, output: [s3], required: true}
    - {name: output.prefix, label: Output prefix, kind: remote, output: [s3]}
    - {name: output.region, label: Output region, output: [s3], address: true}
    - {name: output.endpoint, label: Output server address, kind: url, output: [s3], address: true}
    - {name: output.access_key, label: Output access key, output: [s3]}
    - {name: output.secret_key, label: Output secret key, output: [s3]}
    - {name: filename_template, label: File name template, help: "Such as {date}_{doc_type}_{doc_index:03d}.pdf or {issuer}-{number}.pdf."}
    - {name: remove_blank_pages, label: Leave out blank pages}
    - {name: rotate_upright, label: Turn pages upright}
    - {name: searchable, label: Make scans searchable}
    - {name: write_metadata_json, label: Write a JSON file beside each PDF}

- title: Replies
  advanced: true
  parameters:
    - {name: reply, label: Mail the split files back to the sender, types: [mail]}
    - {name: reply.host, label: SMTP host, types: [mail], address: true}
    - {name: reply.port, label: SMTP port, fallback: "", types: [mail], address: true}
    - {name: reply.security, label: SMTP security, captions: {tls: TLS, starttls: STARTTLS}, types: [mail], address: true}
    - {name: reply.from, label: Sender of replies, types: [mail]}

- title: Fields and exports
  advanced: true
  parameters:
    - {name: fields, label: Fields to read, help: "Such as issuer, number, total; or all."}
    - {name: required_fields, label: Required fields, help: A batch that lacks one waits for review.}
    - {name: exports, label: Exports, help: "Any of documents, rows, chunks, markdown."}
    - {name: chunk_embeddings, label: Give exported chunks an embedding}
    - {name: index, label: Text to search, captions: {read: What was read anyway, full: "Every word, also of scans", "off": None}}
    - {name: locale, label: Locale, help: "Such as en-GB. It settles dates like 03/04/2026."}
    - {name: fields_by_model, label: Ask the language model for fields}
    - {name: review_warnings, label: Review a batch that seems to miss a page}
