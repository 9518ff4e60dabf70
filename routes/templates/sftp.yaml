# A folder on an SFTP server. Camel moves the file only after the intake has succeeded.
# The parameters below are made from those of the channel file: see docs/channels.md.
- routeTemplate:
    id: sftp
    parameters:
      - {name: address, description: "Host, port and folder"}
      - {name: username}
      - {name: preferredAuthentications}
      - {name: password, required: false}
      - {name: privateKeyFile, required: false}
      - {name: privateKeyPassphrase, required: false}
      - {name: knownHostsFile, required: false}
      - {name: knownHosts, required: false, description: "The server's key, in place of a file"}
      - {name: poll_millis, description: The pause between two looks}
      - {name: inbox, description: Decides when a file is whole}
      - {name: health, description: Is told when a file cannot be moved}
      - {name: move, required: false, description: Where a taken file goes}
      - {name: keep, description: Leaves a taken file where it is}
      - {name: delete, description: Deletes a taken file}
    route:
      autoStartup: false
      errorHandler:
        noErrorHandler: {}
      from:
        uri: "sftp://{{address}}"
        parameters:
          username: "{{username}}"
          password: "{{?password}}"
          privateKeyFile: "{{?privateKeyFile}}"
          privateKeyPassphrase: "{{?privateKeyPassphrase}}"
          preferredAuthentications: "{{preferredAuthentications}}"
          strictHostKeyChecking: "yes"
          useUserKnownHostsFile: false
          knownHostsFile: "{{?knownHostsFile}}"
          knownHosts: "{{?knownHosts}}"
          initialDelay: 0
          delay: "{{poll_millis}}"
          # After two failed polls, ask only every fourth time.
          backoffErrorThreshold: 2
          backoffMultiplier: 4
          maximumReconnectAttempts: 0
          throwExceptionOnConnectFailed: true
          autoCreate: false
          directoryMustExist: true
          stepwise: false
          binary: true
          streamDownload: true
          filter: "#bean:{{inbox}}"
          sortBy: "file:modified"
          move: "{{?move}}"
          noop: "{{keep}}"
          delete: "{{delete}}"
          idempotent: false
          onCompletionExceptionHandler: "{{health}}"
        steps:
          - bean: {ref: "{{inbox}}", method: fetch}
          - to: direct:intake
          - bean: {ref: "{{inbox}}", method: taken}
