racks: {bins: 4}
orders: {file: orders.csv, holdout: 0.5}
slotting: {methods: [coi]}
control: {mode: pooled, open_orders: 4}
load: {arrivals: timestamps}
replications: 3
study: {capacity: {cycle_time_p95_s: 400, days_met: 0.8, agvs: [1, 4], stations: [1, 2]}}
