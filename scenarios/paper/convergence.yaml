# Ning, He and Li (2017), first experiment: TS against TS_SC on 250 random orders.
# The paper's SKU count and search settings are lost; tools/paper/reproduce.py tries several SKU counts.
name: paper-convergence
layout: {type: fishbone, stations: 4}
racks: {bins: 8}
orders:
  generate: {count: 250, skus: 1000, lines: [1, 15]}
  holdout: 0
slotting: {methods: [ts, ts_sc], iterations: 600, candidates: 20, tabu_length: 10}
