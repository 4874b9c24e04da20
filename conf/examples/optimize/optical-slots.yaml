description: The wavelengths that each link of a made-up optical ring needs, with one alternate path.
model: optical-network
slots: 16
load: 30
paths: 2
links:
  - {ends: [A, B], length: 120}
  - {ends: [B, C], length: 150}
  - {ends: [C, D], length: 110}
  - {ends: [D, A], length: 170}
  - {ends: [A, C], length: 200}
optimize:
  factors:
    - {key: links.*.slots, each: true, min: 1, max: 80, cost: 50, cost_per_length: 1}
  limits:
    - {target: all, max: 1.0e-4}
