name: site
seed: 7
layout: {type: fishbone, stations: 2}
racks: {bins: 4}
orders: {file: orders.csv, holdout: 0.25}
slotting: {methods: [coi, ts_sc, joint], iterations: 5, effort: 0.05, current: slotting.csv, relocations: 4}
fleet: {agvs: 2}
control: {mode: pooled}
load: {arrivals: poisson, orders_per_hour: 60}
shifts: {breaks: [[0.1, 0.12]]}
battery: {chargers: 1, capacity_wh: 30}
stock: {units_per_bin: 4}
breakdowns: {mean_between_h: 0.2, mean_repair_s: 20}
replications: 2
