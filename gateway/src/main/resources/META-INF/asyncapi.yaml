asyncapi: 3.0.0
info:
  title: Ruin over Kafka
  version: "1"
  description: >-
    A request on ruin.requests starts a job, and every change of every job appears on ruin.jobs.
    The other ruin.* topics are internal.
defaultContentType: application/json
servers:
  kafka:
    host: "{bootstrap}"
    protocol: kafka
    variables:
      bootstrap:
        description: The launcher writes it to run/kafka in its data folder.
channels:
  requests:
    address: ruin.requests
    messages:
      request:
        summary: The same request as over HTTP.
        payload: {$ref: "./openapi.yaml#/components/schemas/Request"}
        headers:
          type: object
          properties:
            tenant:
              type: string
              default: default
              description: The job's tenant. Whoever may write the topic is trusted with it.
            traceparent:
              type: string
              description: The W3C trace that the job joins.
        bindings:
          kafka:
            key:
              type: string
              maxLength: 256
              description: >-
                The idempotency key, which comes back as the job's key. A repeat starts nothing and
                adds no record. Without a key, each record is a new job.
  jobs:
    address: ruin.jobs
    description: >-
      Compacted, so the last state of each job stays until the job is deleted; a record without a
      value says that it was. Delivery is at least once. Skip a snapshot whose progress.sequence is
      not above the last one of that job.
    messages:
      job:
        summary: A whole job. A refused request is a failed job with an id of its own and the record's key.
        payload: {$ref: "./openapi.yaml#/components/schemas/Job"}
        bindings:
          kafka:
            key:
              type: string
              description: The job's id.
operations:
  receiveRequest:
    action: receive
    channel: {$ref: "#/channels/requests"}
    summary: A tenant at its limit of open jobs is not refused; its records wait on the topic.
  sendJob:
    action: send
    channel: {$ref: "#/channels/jobs"}
