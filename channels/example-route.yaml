# Any Camel endpoint can feed the intake: send the file as the body, named by CamelFileName.
# Copy this file, fill it in and remove "autoStartup". To give the channel rules or an output, add
# a templatedRoute like the one in general.yaml.
- route:
    autoStartup: false
    from:
      uri: ftps://ftp.example.com/scans
      parameters:
        username: restaple
        password: "{{env:FTP_PASSWORD}}"
        binary: true
        passiveMode: true
        readLock: changed
        move: done
      steps:
        - to: direct:intake
