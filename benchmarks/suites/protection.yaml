# plynet bench benchmarks/suites/protection.yaml --data FOLDER
name: The price of protection
description: One network unprotected, restored, restored by shortest paths and under 1+1, by the search and layer by layer.
instances:
  - { files: polska-ip-wdm.json, name: unprotected, protection: none }
  - { files: polska-ip-wdm.json, name: restored, protection: restoration }
  - { files: polska-ip-wdm.json, name: restored under igp, protection: restoration, plugins: [igp] }
  - { files: polska-ip-wdm.json, name: 1+1, protection: 1+1 }
methods: [local-search, sequential]
limits: { timeLimit: 30 }
