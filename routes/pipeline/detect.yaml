# Gives every page a verdict, then forms the output files.
- route:
    id: detect
    from:
      uri: direct:detect
      steps:
        - bean: { ref: detector, method: begin }
        - setVariable:
            name: glances
            simple: "${body}"
        - split: # takes the cues from the glance at each page
            simple: "${body.numbers()}"
            executorService: pagePool
            streaming: true
            synchronous: true
            stopOnException: true
            steps:
              - bean:
                  ref: detector
                  method: "note(${variable.glances}, ${body})"
        - bean: { ref: detector, method: survey } # a first opinion on the whole batch
        - setVariable:
            name: pages
            simple: "${body.pages()}"
        - split: # reads pages in full where the channel's rules need it, one page per core
            simple: "${body.unsurePages()}"
            executorService: pagePool
            streaming: true
            synchronous: true
            stopOnException: true
            steps:
              - bean:
                  ref: pageSteps
                  method: "whole(${variable.pages}, ${body})"
        - bean: { ref: detector, method: judge } # Survey -> Judged
        - bean: { ref: recall, method: judge } # by what the channel remembers
        - choice:
            precondition: true
            when:
              - simple: "{{ai.enabled}}"
                steps:
                  - to: direct:ask-model # Judged -> Judged
            otherwise:
              steps:
                - bean: { ref: noModel, method: pass }
        - bean: { ref: consolidation, method: consolidate }
        - bean: { ref: grouping, method: group } # by trigger type -> Proposal
