# A site of 2,000 racks and 90 AGVs at full load.  fishbone run scenarios/large-floor.yaml
# docs/floor.md compares the layouts on it.
name: large-floor
layout: {type: fishbone, station_line: direct, stations: 12}
orders:
  generate: {count: 40000, skus: 16000, lines: [1, 4], zipf: 0.8, affinity: 0.4}
slotting: {methods: [coi]}
fleet: {agvs: 90}
control: {mode: pooled, routing: congestion}
load: {warmup_s: 900, duration_s: 7200}
replications: 3
