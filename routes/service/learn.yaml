# Teaches a channel's memory what was decided about a job.
- route:
    id: learn
    from:
      uri: direct:learn
      steps:
        - setVariable: {name: run, simple: "${body}"}
        - choice:
            when:
              - method: {ref: learning, method: hasLessons}
                steps:
                  - bean: {ref: batches, method: of}
                  - to: direct:open
                  - filter: # an old job is read on one core only
                      simple: "${variable.run.step()} == 'LEARN'"
                      steps:
                        - to: direct:read
                  - bean: {ref: learning, method: "teach(${variable.run}, ${body})"}
            otherwise:
              steps:
                - bean: {ref: learning, method: pass}

- route:
    id: new-lessons
    from:
      uri: "{{queue}}learn?exceptionHandler=#failureLog"
      steps:
        - bean: {ref: worker, method: take}

# Jobs that were approved before the memory came. They are queued only while no batch is being split.
- route:
    id: old-lessons
    from:
      uri: "{{queue}}learn_old?exceptionHandler=#failureLog"
      steps:
        - bean: {ref: worker, method: take}
