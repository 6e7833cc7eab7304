# The slotting methods under planned control, on an order file of your choice:
#   fishbone run scenarios/validation/public-orders.yaml --set orders.file=PATH
# docs/optimizer.md has the results on three public order sets.
name: public-orders
layout: {type: fishbone, station_line: direct, stations: 4}
orders: {file: orders.csv, holdout: 0.3}
slotting: {methods: [abc, coi, by_code, ts_sc, joint], objective: rate}
fleet: {agvs: 16}
control: {mode: planned, window: auto, routing: congestion}
replications: 10
what_ifs: false
