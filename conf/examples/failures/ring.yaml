description: Which link of a made-up ring, with one chord and one spur, can the calls least spare?
model: loss-network
service_rate: 1
resources:
  - {name: A-B, ends: [A, B], capacity: 40, length: 120}
  - {name: B-C, ends: [B, C], capacity: 40, length: 150}
  - {name: C-D, ends: [C, D], capacity: 40, length: 110}
  - {name: D-A, ends: [D, A], capacity: 40, length: 170}
  - {name: A-C, ends: [A, C], capacity: 30, length: 200}
  - {name: D-E, ends: [D, E], capacity: 16, length: 60}
calls:                    # with from and to, a call takes the shortest path that is left
  - {name: ab, from: A, to: B, arrival_rate: 14}
  - {name: ac, from: A, to: C, arrival_rate: 9}
  - {name: bd, from: B, to: D, arrival_rate: 7}
  - {name: cd, from: C, to: D, arrival_rate: 8}
  - {name: ae, from: A, to: E, arrival_rate: 2}
sweep:
  failed: each
