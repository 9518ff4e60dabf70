# Takes files from a partner's SFTP server, moves them to done/ there, and sends the results back.
# Copy this file, fill it in and remove "enabled". All parameters are in docs/channels.md.
- templatedRoute:
    routeTemplateRef: sftp
    parameters:
      - {name: enabled, value: false}
      - {name: description, value: Drops from a partner}
      - {name: host, value: sftp.example.com}
      - {name: path, value: outbox}
      - {name: username, value: restaple}
      - {name: private_key, value: config/id_ed25519} # or: password, "{{env:SFTP_PASSWORD}}"
      - {name: known_hosts, value: config/known_hosts} # from: ssh-keyscan sftp.example.com
      - {name: output, value: sftp}
      - {name: output.host, value: sftp.example.com}
      - {name: output.path, value: inbox}
      - {name: output.username, value: restaple}
      - {name: output.private_key, value: config/id_ed25519}
      - {name: output.known_hosts, value: config/known_hosts}
