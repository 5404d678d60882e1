# plynet bench benchmarks/suites/optics.yaml --data FOLDER
name: Modes and limits
description: The default method with transponder modes, shared spectrum, and limits on reach, latency and splitting.
instances:
  - polska-coherent.json
  - nobel-eu-coherent.json
  - germany50-coherent.json
  - nobel-germany-coherent-1+1.json
  - nobel-eu-coherent-1+1.json
  - nobel-eu-flexgrid.json
  - nobel-eu-flexgrid-1+1.json
  - nobel-eu-latency.json
  - nobel-eu-reach.json
  - nobel-eu-single-path.json
methods: [auto]
limits: { timeLimit: 60 }
bestKnown: ../best-known.json
