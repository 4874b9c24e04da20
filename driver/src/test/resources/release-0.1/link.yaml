model: loss-network
resources: [{name: link, capacity: 12}]
calls: [{name: voice, arrival_rate: 2, service_rate: 1, route: [link]}]
sweep: {load_factor: [1, 2]}
