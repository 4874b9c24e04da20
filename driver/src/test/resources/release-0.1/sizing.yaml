model: loss-network
resources: [{name: link, capacity: 4}]
calls: [{name: voice, arrival_rate: 5, service_rate: 1, route: [link]}]
optimize:
  factors: [{key: resources.link.capacity, min: 1, max: 40, cost: 2}]
  limits: [{target: voice, max: 1.0e-6}]
