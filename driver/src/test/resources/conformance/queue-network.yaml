# Two feeders, and a queue that nobody reaches.
model: queue-network
queues:
- {name: left, service_rate: 2, capacity: 3, next: hub}
- {name: right, service_rate: 1.5, capacity: 2, next: hub}
- {name: hub, service_rate: 3, capacity: 4}
- {name: idle, service_rate: 1, capacity: 2}
sources:
- {name: first, arrival_rate: 1, queue: left}
- {name: second, arrival_rate: 1, queue: right}
