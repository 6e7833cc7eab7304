# A small shop with generated orders: a few SKUs sell far more than the rest, and related ones sell together.
# Every key is described in docs/scenario.md.
name: default
seed: 1
layout: {type: fishbone, stations: 4, angle_deg: 45}
racks: {bins: 8}
orders:
  generate: {count: 5000, skus: 1600, lines: [1, 6], zipf: 0.6, affinity: 0.6}
  holdout: 0.3  # the newest 30% are hidden from the optimizers, then replayed
slotting: {methods: [coi, ts, ts_sc]}
fleet: {agvs: 12}
load: {arrivals: backlog}
control: {mode: tours, wave_size: 1, collisions: avoid}
replications: 5
