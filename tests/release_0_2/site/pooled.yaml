layout: {type: traditional, stations: 2}
racks: {bins: 4}
orders: {file: orders.csv, holdout: 0.5}
slotting: {methods: [coi]}
fleet: {agvs: 4}
control: {mode: pooled, open_orders: 4, order_policy: best_match, return_policy: nearest_free}
load: {arrivals: poisson, orders_per_hour: 60}
battery: {chargers: 1, capacity_wh: 100}
stock: {units_per_bin: 12}
breakdowns: {mean_between_h: 0.5, mean_repair_s: 20}
replications: 2
