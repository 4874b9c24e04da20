model: queue-network
queues: [{name: q, service_rate: 100, capacity: 8}]
sources: [{name: in, arrival_rate: 30, queue: q}]
