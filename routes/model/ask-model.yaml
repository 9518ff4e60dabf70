# Asks a language model about a batch that the local detector has judged: Judged -> Judged.
# The files in this folder are loaded only when a model is configured.
- route:
    id: ask-model
    from:
      uri: direct:ask-model
      steps:
        - to: direct:ask-order
        - choice:
            when:
              - simple: "${body.batch().rules().prompts().strategy().name()} == 'SECTIONS'"
                steps:
                  - to: direct:ask-sections
            otherwise:
              steps:
                - to: direct:ask-windows

# One call for each doubt about the order of pages, which may rest on a misreading.
- route:
    id: ask-order
    from:
      uri: direct:ask-order
      steps:
        - bean: { ref: planOrderCheck, method: apply }
        - setVariable: { name: calls, simple: "${body.calls()}" }
        - to: direct:model-calls
        - setBody: { simple: "${body.conclude()}" }

# One call for each page, or run of pages, that is worth asking about.
- route:
    id: ask-windows
    from:
      uri: direct:ask-windows
      steps:
        - bean: { ref: planWindows, method: apply }
        - setVariable: { name: calls, simple: "${body.calls()}" }
        - to: direct:model-calls
        - setBody: { simple: "${body.conclude()}" }

# The fast model classes each page; then the smart one names the sections.
- route:
    id: ask-sections
    from:
      uri: direct:ask-sections
      steps:
        - bean: { ref: planSections, method: apply }
        - setVariable: { name: calls, simple: "${body.pageCalls()}" }
        - to: direct:model-calls
        - setVariable: { name: calls, simple: "${body.outlineCalls()}" }
        - to: direct:model-calls
        - setBody: { simple: "${body.conclude()}" }
