# plynet bench benchmarks/suites/scale.yaml
name: Scale
description: Time to the first plan and peak memory on generated IP-over-WDM networks. Prices are illustrative.
instances:
  - generate: { sites: 50, demands: 700 }
    limits: { timeLimit: 10 }
  - generate: { sites: 150, demands: 5000 }
    limits: { timeLimit: 30 }
  - generate: { sites: 500, demands: 20000 }
    limits: { timeLimit: 120 }
  - generate: { sites: 150, demands: 5000 }
    name: generated-150-restored
    protection: restoration
    limits: { timeLimit: 120 }
methods: [auto]
bestKnown: ../best-known.json
