racks: {bins: 4}
orders: {file: orders.csv, holdout: 0.5}
slotting: {methods: [coi]}
control: {mode: pooled, open_orders: 4}
replications: 3
study: {capacity: {orders_per_hour: 25, cycle_time_p95_s: 500, days_met: 0.8, agvs: [1, 4], stations: [1, 2]}}
