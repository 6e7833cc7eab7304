orders: {file: orders.csv, holdout: 0.25}
slotting: {methods: [coi]}
control: {mode: pooled}
replications: 3
study: {capacity: {orders_per_hour: 40, cycle_time_p95_s: 300, agvs: [1, 3], stations: 1}}
