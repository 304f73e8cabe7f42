# promtool test rules alerts.test.yml
rule_files: [alerts.yml]

tests:
  - name: a gateway loses Kafka, and later goes away
    interval: 1m
    input_series:
      - {series: 'ruin_kafka_up{instance="a"}', values: 1x10 0x10 stale}
    alert_rule_test:
      - {alertname: RuinKafkaUnreachable, eval_time: 12m, exp_alerts: []}
      - alertname: RuinKafkaUnreachable
        eval_time: 14m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "Gateway a cannot reach Kafka."}
      - {alertname: RuinGatewayMissing, eval_time: 24m, exp_alerts: []}
      - alertname: RuinGatewayMissing
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No gateway is being scraped."}

  - name: only a model with work and no worker is reported
    interval: 1m
    input_series:
      - {series: 'ruin_backlog{model="stuck",lane="short"}', values: 1x20}
      - {series: 'ruin_workers{model="stuck"}', values: 0x20}
      - {series: 'ruin_backlog{model="idle",lane="short"}', values: 0x20}
      - {series: 'ruin_workers{model="idle"}', values: 0x20}
      - {series: 'ruin_backlog{model="busy",lane="long"}', values: 64x20}
      - {series: 'ruin_workers{model="busy"}', values: 2x20}
    alert_rule_test:
      - {alertname: RuinModelWithoutWorkers, eval_time: 5m, exp_alerts: []}
      - alertname: RuinModelWithoutWorkers
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: critical, model: stuck}
            exp_annotations: {summary: "Work for stuck is waiting, and it has no worker."}

  - name: one model's jobs wait long
    interval: 1m
    input_series:
      - {series: 'ruin_job_wait_seconds_bucket{model="slow",le="10"}', values: 0+5x30}
      - {series: 'ruin_job_wait_seconds_bucket{model="slow",le="60"}', values: 0+10x30}
      - {series: 'ruin_job_wait_seconds_bucket{model="slow",le="+Inf"}', values: 0+10x30}
      - {series: 'ruin_job_wait_seconds_bucket{model="quick",le="10"}', values: 0+10x30}
      - {series: 'ruin_job_wait_seconds_bucket{model="quick",le="60"}', values: 0+10x30}
      - {series: 'ruin_job_wait_seconds_bucket{model="quick",le="+Inf"}', values: 0+10x30}
    alert_rule_test:
      - {alertname: RuinJobsWaitLong, eval_time: 10m, exp_alerts: []}
      - alertname: RuinJobsWaitLong
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, model: slow}
            exp_annotations: {summary: "A tenth of the jobs of slow wait over 30 s to start."}

  - name: a single failure or dead letter is reported, and then clears
    interval: 1m
    input_series:
      - {series: 'ruin_work_failures_total{model="m"}', values: 0x10 1x30}
      - {series: 'ruin_dead_letters_total', values: 0x10 1x30}
    alert_rule_test:
      - {alertname: RuinWorkFailing, eval_time: 5m, exp_alerts: []}
      - alertname: RuinWorkFailing
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, model: m}
            exp_annotations: {summary: "The model m failed on work that it had accepted."}
      - {alertname: RuinWorkFailing, eval_time: 35m, exp_alerts: []}
      - {alertname: RuinDeadLetters, eval_time: 5m, exp_alerts: []}
      - alertname: RuinDeadLetters
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Records that could not be decoded went to ruin.dead-letters."}

  - name: retries after one restart are ordinary
    interval: 1m
    input_series:
      - {series: 'ruin_retries_total{model="restarted"}', values: 0 0 32x30}
      - {series: 'ruin_retries_total{model="flapping"}', values: 0+3x30}
    alert_rule_test:
      - alertname: RuinRetriesPersist
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, model: flapping}
            exp_annotations: {summary: "Work for flapping keeps being sent again."}

  - name: refused requests are no server errors
    interval: 1m
    input_series:
      - {series: 'http_server_requests_seconds_count{uri="/v1/jobs",status="422"}', values: 0+10x40}
      - {series: 'http_server_requests_seconds_count{uri="/v1/jobs",status="503"}', values: 0x20 0+2x20}
    alert_rule_test:
      - {alertname: RuinServerErrors, eval_time: 20m, exp_alerts: []}
      - alertname: RuinServerErrors
        eval_time: 38m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Over 5% of API calls end in a server error."}
