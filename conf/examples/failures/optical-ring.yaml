description: A made-up flexible-grid ring with one chord, intact and after each fibre cut.
model: optical-network
slots: 32
load: 40
paths: 2
links:
  - {ends: [A, B], length: 120}
  - {ends: [B, C], length: 150}
  - {ends: [C, D], length: 110}
  - {ends: [D, A], length: 170}
  - {ends: [A, C], length: 200}
classes:
  - {name: narrow, slots: 2, share: 3}
  - {name: wide, slots: 4}
sweep:
  failed: each
