# plynet bench benchmarks/suites/search.yaml --data FOLDER [--time-limit 60]
name: Local search
description: Local search alone on the instances of two and three layers with one line rate.
instances:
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
methods: [local-search]
limits: { timeLimit: 10 }
bestKnown: ../best-known.json
