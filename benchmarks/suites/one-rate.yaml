# plynet bench benchmarks/suites/one-rate.yaml --data FOLDER
name: One line rate
description: The default method on networks of one to three layers with one line rate.
instances:
  - polska-uum.json
  - pdh-uum.json
  - atlanta-uum.json
  - dfn-gwin-uum.json
  - germany50-uum.json
  - cost266-uue.json
  - zib54-uue.json
  - polska-ip-wdm.json
  - nobel-germany-ip-wdm.json
  - nobel-eu-ip-wdm.json
  - germany50-ip-wdm.json
  - brain-ip-wdm.json
  - polska-ip-wdm-1+1.json
  - nobel-germany-ip-wdm-1+1.json
  - nobel-eu-ip-wdm-1+1.json
  - germany50-ip-wdm-1+1.json
  - abilene-ip-wdm-bidirected.json
  - polska-otn.json
  - nobel-germany-sdh.json
  - nobel-eu-otn.json
  - polska-otn-1+1.json
methods: [auto]
seeds: [1, 2, 3]
limits: { timeLimit: 60 }
bestKnown: ../best-known.json
