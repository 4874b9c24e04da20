description: Quiet hours and short bursts. The bursts cause nearly all of the blocking.
model: loss-network
resources:
  - {name: link, capacity: 96}
calls:
  - {name: voice, arrival_rate: 25, service_rate: 1, route: [link]}
regimes:
  - {factor: 1, duration: 20}
  - {factor: 2, duration: 1.5}
