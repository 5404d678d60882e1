# plynet bench benchmarks/suites/igp.yaml --data FOLDER
name: The price of shortest paths
description: Restored backbones with free routing, and with forwarding by metrics.
instances:
  - polska-restoration.json
  - { files: polska-restoration.json, name: polska-restoration under igp, plugins: [igp] }
  - nobel-germany-backbone.json
  - { files: nobel-germany-backbone.json, name: nobel-germany-backbone under igp, plugins: [igp] }
methods: [auto]
limits: { timeLimit: 60 }
