# Finds each document's fields and rows: Proposal -> Proposal. It runs again after an approval.
# For a channel that uses no fields it reads nothing more, and notes only stickers and missing pages.
- route:
    id: extract
    from:
      uri: direct:extract
      steps:
        - setVariable: { name: pages, simple: "${body.pages()}" }
        - bean: { ref: planHarvest, method: apply }
        - filter:
            simple: "${body.proposal().batch().rules().fields().isUsed()}"
            steps:
              - split:
                  simple: "${body.pagesToRead()}"
                  executorService: pagePool
                  synchronous: true
                  streaming: true
                  stopOnException: true
                  steps:
                    - bean:
                        ref: pageSteps
                        method: "whole(${variable.pages}, ${body})"
        - filter:
            simple: "${body.proposal().batch().rules().fields().readsText()}"
            steps:
              - choice:
                  precondition: true
                  when:
                    - simple: "{{ai.enabled}}"
                      steps:
                        - to: direct:extract-by-model
        - bean: { ref: recall, method: fill } # the issuer, and fields at remembered places
        - split:
            simple: "${body.unread()}"
            executorService: pagePool
            synchronous: true
            streaming: true
            stopOnException: true
            steps:
              - bean: { ref: pageSteps, method: "readAhead(${body})" }
        - setBody: { simple: "${body.conclude()}" }
