description: Overflow takes the first alternate with room, or the emptiest.
model: loss-network
resources:
  - {name: a, capacity: 10}
  - {name: b, capacity: 10, reserved: 1}
  - {name: c, capacity: 10, reserved: 1}
calls:
  - {name: roaming, arrival_rate: 6, service_rate: 1, route: [a], alternates: [[b], [c]]}
  - {name: on-b, arrival_rate: 1, service_rate: 1, route: [b]}
  - {name: on-c, arrival_rate: 0.5, service_rate: 1, route: [c]}
sweep:
  policy: [first-fit, least-loaded]
