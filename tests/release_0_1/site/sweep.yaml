orders: {file: orders.csv, holdout: 0.25}
slotting: {iterations: 5}
replications: 2
study: {sweep: {layout.type: [fishbone, traditional]}}
