# How many AGVs for peak day, under coi and under ts_sc?  fishbone study scenarios/peak-day.yaml
# docs/studies.md explains the search.
name: peak-day
seed: 1
layout: {type: fishbone}
racks: {bins: 8}
orders:
  generate: {count: 4000, skus: 1600, lines: [1, 5], zipf: 0.6, affinity: 0.6}
  holdout: 0.3  # 1,200 orders, about a day
slotting: {methods: [coi, ts_sc]}
load:
  hourly_profile: [0.7, 0.9, 1.1, 1.3, 1.3, 1.1, 0.9, 0.7]  # eight hours with a midday peak
control: {mode: planned}
replications: 5
study:
  capacity:
    orders_per_hour: 150
    cycle_time_p95_s: 900
    days_met: 0.95
    agvs: [4, 24]
    stations: [2, 4]
    agv_cost: 9000  # a year, as is the next
    station_cost: 55000
