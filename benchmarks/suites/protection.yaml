# plynet bench benchmarks/suites/protection.yaml --data FOLDER
name: The price of protection
description: One network unprotected, restored and under 1+1, by the search and layer by layer.
instances:
  - polska-ip-wdm.json
methods: [local-search, sequential]
sweeps:
  - { parameter: protection, values: [none, restoration, 1+1] }
limits: { timeLimit: 20 }
