# plynet bench benchmarks/suites/state-count.yaml
name: The number of states
description: Time and memory for the same moves, with one traffic matrix and with ten. Prices are illustrative.
instances:
  - { generate: { sites: 28, demands: 378 }, protection: restoration }
methods: [local-search]
sweeps:
  - { parameter: scenarios, values: [0, 9] }
limits: { timeLimit: 300, iterations: 2000, threads: 1 }
