# Prometheus rules. docs/operations.md says what to do for each.
groups:
  - name: ruin
    rules:
      - alert: RuinGatewayMissing
        expr: absent(ruin_kafka_up)
        for: 5m
        labels: {severity: critical}
        annotations: {summary: No gateway is being scraped.}

      - alert: RuinKafkaUnreachable
        expr: ruin_kafka_up == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "Gateway {{ $labels.instance }} cannot reach Kafka."}

      # No workers and no work is a model scaled to zero, which is healthy.
      - alert: RuinModelWithoutWorkers
        expr: max by (model) (ruin_backlog) > 0 unless max by (model) (ruin_workers) > 0
        for: 10m
        labels: {severity: critical}
        annotations: {summary: "Work for {{ $labels.model }} is waiting, and it has no worker."}

      - alert: RuinJobsWaitLong
        expr: histogram_quantile(0.9, sum by (model, le) (rate(ruin_job_wait_seconds_bucket[10m]))) > 30
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "A tenth of the jobs of {{ $labels.model }} wait over 30 s to start."}

      - alert: RuinWorkFailing
        expr: sum by (model) (increase(ruin_work_failures_total[15m])) > 0
        labels: {severity: warning}
        annotations: {summary: "The model {{ $labels.model }} failed on work that it had accepted."}

      - alert: RuinRetriesPersist
        expr: sum by (model) (increase(ruin_retries_total[5m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Work for {{ $labels.model }} keeps being sent again."}

      - alert: RuinDeadLetters
        expr: sum(increase(ruin_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations: {summary: Records that could not be decoded went to ruin.dead-letters.}

      - alert: RuinServerErrors
        expr: >-
          sum(rate(http_server_requests_seconds_count{uri=~"/v1/.*", status=~"5.."}[5m]))
          / sum(rate(http_server_requests_seconds_count{uri=~"/v1/.*"}[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Over 5% of API calls end in a server error.}
