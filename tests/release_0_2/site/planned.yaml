seed: 7
layout: {station_line: direct, stations: 2, refill_stations: 1}
racks: {bins: 4}
orders: {file: orders.csv, holdout: 0.5}
slotting: {methods: [coi, joint], effort: 0.05}
fleet: {agvs: 3}
control: {mode: planned, routing: congestion, open_orders: 4, window: 20}
load: {arrivals: timestamps}
shifts: {clock: time_of_day, work: [[8, 16]]}
battery: {chargers: 1, capacity_wh: 300}
stock: {units_per_bin: 12}
replications: 2
