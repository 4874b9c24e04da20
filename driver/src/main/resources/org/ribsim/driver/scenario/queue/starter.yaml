# Finite queues with one FIFO server each. A customer who finds a queue full is dropped.
# Rows: the loss of each queue, of each source and of all; each queue's time at capacity.
model: queue-network

queues:  # the capacity includes the customer in service
  - {name: web, service_rate: 700, capacity: 14, next: database}
  - {name: database, service_rate: 1000, capacity: 16}

sources:
  - {name: requests, arrival_rate: 200, queue: web}
  - {name: jobs, arrival_rate: 100, queue: database}

# For the optimize command:
# optimize:
#   factors:
#     - {key: queues.web.capacity, min: 1, max: 40, cost: 15}
#     - {key: queues.database.capacity, min: 1, max: 40, cost: 15}
#   limits:
#     - {target: "*", max: 1.0e-9}
