racks: {bins: 4}
orders: {file: orders.csv, holdout: 0.5}
slotting: {methods: [coi, ts_sc], iterations: 5}
fleet: {agvs: 3}
control: {mode: tours, wave_size: 2}
replications: 2
