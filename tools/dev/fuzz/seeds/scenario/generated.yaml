name: x
seed: 2
layout: {type: traditional, width_m: 20}
orders:
  generate: {count: 9, lines: &l [1, 3], quantity: *l}
slotting: {methods: [coi, ts]}
shifts:
  work:
    - [6, 14]
battery:
study:
  sweep: {fleet.agvs: [8, 12], control: [{mode: pooled}]}
