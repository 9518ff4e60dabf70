# Gives every page a verdict, then forms the output files.
- route:
    id: detect
    errorHandler:
      noErrorHandler: {}
    from:
      uri: direct:detect
      steps:
        - bean: { ref: detector, method: judge } # OpenBatch -> Judged
        - choice:
            precondition: true
            when:
              - simple: "{{ai.enabled}}"
                steps:
                  - to: direct:ask-model # Judged -> Judged
        - bean: { ref: consolidation, method: consolidate }
        - bean: { ref: grouping, method: group } # by trigger type -> Proposal
