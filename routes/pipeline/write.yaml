# Writes a batch's PDFs, sidecars and exports into a local folder: Order -> Delivery.
# Sending the same order again gives the same files, not copies.
- route:
    id: write
    from:
      uri: direct:write
      steps:
        # A searchable output needs every word of every scanned page.
        - setVariable:
            name: pages
            simple: "${body.proposal().pages()}"
        - split:
            method: { ref: documentWriter, method: pagesToRead }
            executorService: pagePool
            synchronous: true
            streaming: true
            stopOnException: true
            steps:
              - bean: { ref: pageSteps, method: "whole(${variable.pages}, ${body})" }
        - bean: { ref: documentWriter, method: write }
        - split:
            method: { ref: sidecars, method: describe }
            parallelProcessing: true # each waits for the disk
            synchronous: true
            stopOnException: true
            steps:
              - setVariable:
                  name: sidecar
                  simple: "${body}"
              - marshal:
                  json: { library: Jackson, prettyPrint: true }
              - bean: { ref: sidecars, method: "save(${variable.sidecar}, ${body})" }
        - to: direct:export
