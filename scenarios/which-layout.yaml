# Which layout should I build?  fishbone study scenarios/which-layout.yaml
# The study chooses the floor and the places for open orders too. The orders and the costs are invented.
name: which-layout
seed: 1
layout: {station_line: direct}
orders:
  generate: {count: 4000, skus: 2400, lines: [1, 4], zipf: 0.6, affinity: 0.6}
  holdout: 0.3
slotting: {methods: [joint_quick], objective: rate}
control: {mode: planned, window: auto, routing: congestion}
replications: 3
what_ifs: false
study:
  capacity:
    orders_per_hour: 480
    agvs: auto
    stations: auto
    agv_cost: 30000
    station_cost: 150000
    rack_cost: 400
    open_order_cost: 300
    area_cost_m2: 150
  choose:
    layout.type: [fishbone, flying_v, traditional]
    layout.station_walls: [[front], [front, back]]
    control.open_orders: [6, 12, 24]
