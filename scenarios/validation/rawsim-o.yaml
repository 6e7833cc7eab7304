# RAWSim-O's "bare" experiment, on the floor that its generator makes from its defaults:
#   fishbone study scenarios/validation/rawsim-o.yaml --set layout.map=PATH/rawsim-o-default.xinst
# docs/validation.md has both simulators' figures, and says where the file comes from.
name: rawsim-o
layout: {map: rawsim-o-default.xinst}
racks: {bins: 24, count: 428}
orders: {generate: {count: 20000, skus: 10000, lines: 1, zipf: 0, affinity: 0}}
slotting: {methods: [random]}
picking: {line_s: 10, distribution: fixed}
control: {mode: pooled, stop_policy: never}  # one station a trip
load: {warmup_s: 600, duration_s: 4200}
replications: 10
study: {sweep: {picking.put_s: [0, 7], fleet.agvs: [8, 16, 32, 48]}}
