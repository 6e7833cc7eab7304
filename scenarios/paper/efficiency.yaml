# Ning, He and Li (2017), second experiment: COI against TS_SC. This is its case of 600 orders and 8 bins.
# As many orders again are held out, to see how the slottings do on orders they were not fitted to.
name: paper-efficiency
layout: {type: fishbone, stations: 4}
racks: {bins: 8}
orders:
  generate: {count: 1200, skus: 1000, lines: [1, 15]}
  holdout: 0.5
slotting: {methods: [coi, ts_sc], iterations: 600, candidates: 20, tabu_length: 10}
