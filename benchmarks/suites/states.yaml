# plynet bench benchmarks/suites/states.yaml --data FOLDER
name: Operating states
description: The default method with restoration, limits on utilisation, and several traffic matrices.
instances:
  - polska-restoration.json
  - nobel-eu-restoration.json
  - nobel-germany-backbone.json
  - germany50-backbone.json
  - nobel-eu-scenarios.json
  - polska-scenarios-restoration.json
methods: [auto]
limits: { timeLimit: 60 }
bestKnown: ../best-known.json
