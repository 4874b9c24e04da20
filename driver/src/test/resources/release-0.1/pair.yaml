model: loss-network
resources: [{name: a, capacity: 10}, {name: b, capacity: 9}]
calls:
  - {name: short, arrival_rate: 1, service_rate: 1, route: [a]}
  - {name: long, arrival_rate: 1, service_rate: 1, route: [a, b]}
