# What does traffic cost? Each floor and fleet with collisions ignored and avoided: `fishbone study`.
orders:
  generate: {count: 8000, skus: 1000, lines: [1, 4]}
slotting: {methods: [coi]}
control: {mode: pooled}  # it makes more trips than planned, and so more traffic
replications: 3
study:
  sweep:
    control.collisions: [ignore, avoid]
    layout.type: [fishbone, traditional]
    orders.generate.skus: [1000, 3440]  # 125 and 430 racks
    fleet.agvs: [24, 48]
