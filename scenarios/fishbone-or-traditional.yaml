# Fishbone or traditional, for the same racks?  fishbone study scenarios/fishbone-or-traditional.yaml
# Each floor is sized to hold the same 500 racks, and gets the same orders and pick times.
name: fishbone-or-traditional
seed: 1
layout: {stations: 4, station_line: direct}
racks: {bins: 8}
orders:
  generate: {count: 8000, skus: 4000, lines: [1, 5], zipf: 0.6, affinity: 0.6}
  holdout: 0.3
slotting: {methods: [coi, ts_sc]}
load: {arrivals: backlog, warmup_s: 600, duration_s: 11400}  # three hours at full load
control: {mode: planned, routing: congestion}
replications: 5
study:
  sweep:
    layout.type: [traditional, fishbone]  # the others are compared with the first value of the first key
    fleet.agvs: [8, 12, 16, 24, 32]
