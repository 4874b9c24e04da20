description: A ring of five nodes with a chord, on which to compare policies.
model: optical-network
slots: 60
load: 60
paths: 2
links:
  - {ends: [A, B]}
  - {ends: [B, C]}
  - {ends: [C, D]}
  - {ends: [D, E]}
  - {ends: [E, A]}
  - {ends: [B, E]}
classes:
  - {name: narrow, slots: 2}
  - {name: medium, slots: 3}
  - {name: wide, slots: 7}
