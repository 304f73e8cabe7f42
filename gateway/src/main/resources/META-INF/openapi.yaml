openapi: 3.1.0
info:
  title: Ruin
  version: "1"
  description: >-
    Ruin probabilities, and the capital or premium that prevents ruin. A body is read as JSON
    whatever its Content-Type. Every error is an RFC 9457 problem.
security:
  - {}
  - bearer: []
paths:
  /v1/jobs:
    post:
      operationId: submitJob
      summary: Store a job durably, then answer with it
      parameters:
        - $ref: "#/components/parameters/Wait"
        - name: Idempotency-Key
          in: header
          description: A repeat gives the same job, and 422 if the request differs.
          schema: {type: string, minLength: 1, maxLength: 256}
      requestBody: {$ref: "#/components/requestBodies/Request"}
      responses:
        "200": {$ref: "#/components/responses/Job", description: "The job ended within the wait."}
        "202":
          description: The job is accepted.
          headers:
            Location: {schema: {type: string}}
          content:
            application/json: {schema: {$ref: "#/components/schemas/Job"}}
        "400": {$ref: "#/components/responses/Problem", description: "Broken JSON."}
        "413": {$ref: "#/components/responses/Problem", description: "The body is too large."}
        "422": {$ref: "#/components/responses/Problem", description: "A field is wrong, or past a limit."}
        "429": {$ref: "#/components/responses/Later"}
        "503": {$ref: "#/components/responses/Later"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listJobs
      summary: A page of jobs, newest first, without their requests and results
      parameters:
        - {name: state, in: query, schema: {$ref: "#/components/schemas/State"}}
        - {name: model, in: query, schema: {type: string}}
        - name: label
          in: query
          description: NAME=VALUE. A job must have every label that is given.
          schema: {type: array, items: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 500, default: 50}}
        - {name: page, in: query, description: The nextPage of the page before., schema: {type: string}}
      responses:
        "200":
          description: The page.
          content:
            application/json: {schema: {$ref: "#/components/schemas/JobPage"}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/jobs/{id}:
    parameters:
      - $ref: "#/components/parameters/Id"
    get:
      operationId: getJob
      summary: The job
      parameters:
        - $ref: "#/components/parameters/Wait"
      responses:
        "200": {$ref: "#/components/responses/Job"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteJob
      summary: Remove the job, stop its work and free its idempotency key
      responses:
        "204": {description: The job is gone.}
        default: {$ref: "#/components/responses/Problem"}
  /v1/jobs/{id}/events:
    parameters:
      - $ref: "#/components/parameters/Id"
    get:
      operationId: watchJob
      summary: Server-sent events, from the present to the last state
      parameters:
        - {name: Last-Event-ID, in: header, schema: {type: integer, format: int64}}
      responses:
        "200":
          description: >-
            Each data is the whole job, and each id its progress.sequence. A comment comes every 15
            seconds. A slow reader skips snapshots.
          content:
            text/event-stream: {schema: {type: string}}
        "204": {description: Last-Event-ID is already the last state.}
        "429": {$ref: "#/components/responses/Later"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/jobs/{id}/cancel:
    parameters:
      - $ref: "#/components/parameters/Id"
    post:
      operationId: cancelJob
      summary: Stop the work; harmless when repeated or late
      responses:
        "200": {$ref: "#/components/responses/Job"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/jobs/{id}/result.csv:
    parameters:
      - $ref: "#/components/parameters/Id"
    get:
      operationId: getResultCsv
      summary: The result so far, one row an estimate
      responses:
        "200":
          description: RFC 4180, in UTF-8.
          content:
            text/csv: {schema: {type: string}}
        "409": {$ref: "#/components/responses/Problem", description: "The job is queued or has failed."}
        default: {$ref: "#/components/responses/Problem"}
  /v1/calculations:
    post:
      operationId: calculate
      summary: Answer a short request at once, and store nothing
      requestBody: {$ref: "#/components/requestBodies/Request"}
      responses:
        "200":
          description: The same result as a job would have.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Answer"}}
        "422": {$ref: "#/components/responses/Problem", description: "A field is wrong, or it takes too long."}
        "503": {$ref: "#/components/responses/Later"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/fits:
    post:
      operationId: fit
      summary: Fit a model to a claims file, and store nothing
      description: The options and the whole report are described in docs/fitting.md.
      parameters:
        - {name: model, in: query, required: true, schema: {type: string}}
        - {name: period, in: query, schema: {enum: [day, week, month, quarter, year], default: month}}
        - {name: threshold, in: query, schema: {type: number, minimum: 0}}
        - {name: law, in: query, schema: {enum: [exponential, gamma, lognormal, weibull, lomax, pareto1, empirical]}}
        - {name: process, in: query, schema: {type: string}}
        - {name: loading, in: query, schema: {type: number, default: 0.2}}
        - {name: premium, in: query, schema: {type: number, exclusiveMinimum: 0}}
        - {name: target, in: query, schema: {type: number, default: 0.005}}
        - {name: years, in: query, schema: {type: integer, default: 1}}
        - {name: from, in: query, schema: {type: string, format: date}}
        - {name: to, in: query, schema: {type: string, format: date}}
        - {name: draws, in: query, schema: {type: integer, maximum: 1000, default: 119}}
        - {name: seed, in: query, schema: {type: integer, default: 1}}
        - {name: dateColumn, in: query, schema: {type: string}}
        - {name: amountColumn, in: query, schema: {type: string}}
        - {name: lineColumn, in: query, schema: {type: string}}
        - {name: dateOrder, in: query, schema: {enum: [dmy, mdy, ymd]}}
        - {name: decimal, in: query, schema: {enum: [point, comma]}}
        - {name: encoding, in: query, schema: {type: string}}
        - {name: sheet, in: query, schema: {type: string}}
        - {name: badRows, in: query, schema: {enum: [refuse, skip], default: refuse}}
      requestBody:
        description: CSV, TSV or xlsx, with one claim a row.
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
      responses:
        "200":
          description: The fitted laws, best first, and a request for the required capital.
          content:
            application/json:
              schema:
                type: object
                required: [claims, total, firstDate, lastDate, laws, request, warnings]
                properties:
                  claims: {type: integer}
                  total: {type: number}
                  firstDate: {type: string, format: date}
                  lastDate: {type: string, format: date}
                  laws:
                    type: array
                    items:
                      type: object
                      required: [law, logLikelihood, aic, ksDistance]
                      properties:
                        law: {type: object}
                        logLikelihood: {type: number}
                        aic: {type: number}
                        ksDistance: {type: number}
                  request: {$ref: "#/components/schemas/Request"}
                  warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
        "422": {$ref: "#/components/responses/Problem", description: "A row or an option is wrong, or the file is ambiguous."}
        "429": {$ref: "#/components/responses/Later"}
        "503": {$ref: "#/components/responses/Later"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/models:
    get:
      operationId: listModels
      summary: The models that have announced themselves
      security: []
      responses:
        "200":
          description: By name.
          content:
            application/json:
              schema:
                type: object
                required: [models]
                properties:
                  models: {type: array, items: {$ref: "#/components/schemas/Model"}}
        default: {$ref: "#/components/responses/Problem"}
  /v1/models/{name}:
    get:
      operationId: getModel
      summary: One model
      security: []
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The model.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Model"}}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: Needed once the gateway has an OIDC issuer.
  parameters:
    Id: {name: id, in: path, required: true, schema: {type: string}}
    Wait:
      name: wait
      in: query
      description: Seconds to wait for the job's end.
      schema: {type: number, minimum: 0, maximum: 3600, default: 0}
  requestBodies:
    Request:
      required: true
      content:
        application/json: {schema: {$ref: "#/components/schemas/Request"}}
  responses:
    Job:
      description: The job.
      content:
        application/json: {schema: {$ref: "#/components/schemas/Job"}}
    Problem:
      description: Why the request was refused.
      content:
        application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}
    Later:
      description: A limit is reached, or Kafka or the model is down. Try again.
      headers:
        Retry-After: {description: In seconds., schema: {type: integer}}
      content:
        application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}
  schemas:
    Request:
      type: object
      description: GET /v1/models/{name} has the whole JSON Schema for one model, with examples.
      required: [model, parameters, calculation]
      properties:
        model: {type: string}
        parameters: {type: object, description: The model's own.}
        calculation:
          type: object
          description: A type that the model offers, and its coordinates.
          required: [type]
          properties:
            type: {type: string, examples: [ruin-probability, required-capital]}
            capital: {$ref: "#/components/schemas/Coordinate"}
            horizon: {$ref: "#/components/schemas/Coordinate"}
            target: {$ref: "#/components/schemas/Coordinate"}
            level: {$ref: "#/components/schemas/Coordinate"}
          additionalProperties: {$ref: "#/components/schemas/Coordinate"}
        method: {type: string, enum: [auto, exact, simulation], default: auto}
        tolerance: {type: number, description: The relative accuracy asked of an exact method.}
        simulation:
          type: object
          description: Either paths, or relativeError with maxPaths.
          additionalProperties: false
          properties:
            seed: {type: integer, format: int64, description: Chosen and stored if it is left out.}
            relativeError: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, default: 0.01}
            maxPaths: {type: integer, format: int64, minimum: 1}
            paths: {type: integer, format: int64, minimum: 1}
        sweep:
          type: object
          description: Dotted paths into the parameters, each with its values. Every combination is a scenario.
        scenarios:
          type: array
          description: Each entry changes some dotted paths of the parameters, and is combined with the sweep.
          items: {type: object}
        labels: {$ref: "#/components/schemas/Labels"}
    Coordinate:
      description: A value, a list, or a range with both ends included.
      oneOf:
        - $ref: "#/components/schemas/Value"
        - {type: array, items: {$ref: "#/components/schemas/Value"}}
        - type: object
          required: [from, to, step]
          properties:
            from: {type: number}
            to: {type: number}
            step: {type: number}
    Value:
      oneOf:
        - {type: number}
        - {type: string, enum: [infinite]}
    Labels:
      type: object
      maxProperties: 32
      additionalProperties: {type: string, maxLength: 256}
    State:
      type: string
      enum: [queued, running, succeeded, failed, cancelled]
    Job:
      type: object
      required: [format, id, tenant, model, calculation, labels, requestDigest, state, createdAt, progress]
      properties:
        format: {type: integer, description: The version of this record's layout.}
        id: {type: string}
        tenant: {type: string}
        key: {type: string, description: The idempotency key.}
        model: {type: string}
        calculation: {type: string, description: Its type.}
        labels: {$ref: "#/components/schemas/Labels"}
        requestDigest: {type: string, description: Equal for requests that differ only in spacing and order.}
        state: {$ref: "#/components/schemas/State"}
        createdAt: {type: string, format: date-time}
        startedAt: {type: string, format: date-time, description: When a worker first answered.}
        finishedAt: {type: string, format: date-time}
        release: {type: string, description: The model's version and a fingerprint of its code.}
        progress:
          type: object
          required: [sequence, fraction]
          properties:
            sequence: {type: integer, format: int64, description: Rises with every snapshot.}
            fraction: {type: number, minimum: 0, maximum: 1, description: An estimate that can also fall.}
        error: {$ref: "#/components/schemas/Problem"}
        request:
          description: With its seed. It is empty in the refusal of a Kafka record.
          anyOf:
            - $ref: "#/components/schemas/Request"
            - {type: object, maxProperties: 0}
        result: {$ref: "#/components/schemas/Result"}
    JobPage:
      type: object
      required: [jobs]
      properties:
        jobs: {type: array, items: {$ref: "#/components/schemas/Job"}}
        nextPage: {type: string, description: Absent on the last page.}
    Answer:
      type: object
      required: [release, request, result]
      properties:
        release: {type: string}
        request: {$ref: "#/components/schemas/Request"}
        result: {$ref: "#/components/schemas/Result"}
    Result:
      type: object
      description: For a running or cancelled job, the best so far.
      required: [estimates, warnings]
      properties:
        estimates: {type: array, items: {$ref: "#/components/schemas/Estimate"}}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
    Estimate:
      type: object
      description: lower and upper are a 95% interval if paths is present, and otherwise an error bracket.
      required: [quantity, at, value, lower, upper, method]
      properties:
        quantity: {type: string}
        at: {type: object, additionalProperties: {$ref: "#/components/schemas/Value"}}
        scenario: {type: object, description: The swept paths with their values.}
        value: {type: number}
        lower: {type: number}
        upper: {type: number}
        method: {type: string}
        paths: {type: integer, format: int64}
    Warning:
      type: object
      required: [code, message]
      properties:
        code: {type: string}
        message: {type: string}
        scenario: {type: object}
    Problem:
      type: object
      required: [title, status, detail, errors]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        errors:
          type: array
          items:
            type: object
            required: [path, message]
            properties:
              path: {type: string, description: "The field's dotted path, such as parameters.claim.mean."}
              message: {type: string}
    Model:
      type: object
      required: [name, title, summary, calculations, schema, examples, release, workers]
      properties:
        name: {type: string}
        title: {type: string}
        summary: {type: string}
        calculations:
          type: array
          items:
            type: object
            properties:
              type: {type: string}
              summary: {type: string}
              required: {type: array, items: {type: string}}
              optional: {type: array, items: {type: string}}
              quantities:
                type: array
                items:
                  type: object
                  properties:
                    name: {type: string}
                    at: {type: array, items: {type: string}}
        schema: {type: object, description: The JSON Schema of a whole request for this model.}
        examples: {type: array, items: {$ref: "#/components/schemas/Request"}}
        release: {type: string}
        workers: {type: integer, description: "With none, jobs wait in the queue."}
