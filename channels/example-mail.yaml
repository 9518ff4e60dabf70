# Takes the attachments of unread mail, and marks the mail as read.
# Copy this file, fill it in, put MAIL_PASSWORD=... into .env and remove "enabled".
- templatedRoute:
    routeTemplateRef: mail
    parameters:
      - {name: enabled, value: false}
      - {name: description, value: Scans sent to a mailbox}
      - {name: host, value: imap.example.com}
      - {name: username, value: scans@example.com}
      - {name: password, value: "{{env:MAIL_PASSWORD}}"} # Microsoft 365, Gmail: see docs/channels.md
      - {name: allowed_senders, value: "@example.com, billing@example.org"}
      - {name: join_attachments, value: false} # true makes one batch of each mail
      - {name: output_subdir, value: mail}
      # Mails the split files back to the sender.
      - {name: reply, value: true}
      - {name: reply.host, value: smtp.example.com}
