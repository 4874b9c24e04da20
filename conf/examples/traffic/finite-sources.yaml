description: A concentrator for 200 lines and 20 terminals. A source that is busy does not call.
model: loss-network
resources:
  - {name: uplink, capacity: 72}
calls:
  - {name: lines, sources: 200, arrival_rate: 0.1, service_rate: 1, route: [uplink]}
  - {name: terminals, sources: 20, arrival_rate: 0.05, service_rate: 0.5, demand: 3, route: [uplink]}
rows: [calls, network]
