model: queue-network
queues: [{name: q, service_rate: 30, capacity: 8}]
sources: [{name: in, arrival_rate: 10, queue: q}]
optimize:
  factors:
    - {key: queues.q.service_rate, min: 1, max: 200, cost: 1}
    - {key: queues.q.capacity, min: 1, max: 80, cost: 2}
  penalties: [{target: in, cost: 300}]
