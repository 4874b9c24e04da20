description: The least capacity times length with which a made-up ring survives any one failure.
model: loss-network
service_rate: 1
resources:
  - {name: A-B, ends: [A, B], capacity: 40, length: 120}
  - {name: B-C, ends: [B, C], capacity: 40, length: 150}
  - {name: C-D, ends: [C, D], capacity: 40, length: 110}
  - {name: D-A, ends: [D, A], capacity: 40, length: 170}
  - {name: A-C, ends: [A, C], capacity: 40, length: 200}
calls:
  - {name: ab, from: A, to: B, arrival_rate: 14}
  - {name: ac, from: A, to: C, arrival_rate: 9}
  - {name: bd, from: B, to: D, arrival_rate: 7}
  - {name: cd, from: C, to: D, arrival_rate: 8}
optimize:
  factors:
    - {key: resources.*.capacity, each: true, min: 0, max: 200, cost_per_length: 1}
  limits:
    - {target: "*", max: 1.0e-6}
  survive: each
