description: A pool of web workers before a pool of database connections, which batch jobs also use.
model: queue-network
queues:
  - {name: web, servers: 32, service_rate: 1, capacity: 56, next: database}
  - {name: database, servers: 8, service_rate: 5, capacity: 30}
sources:
  - {name: users, arrival_rate: 16, queue: web}
  - {name: jobs, arrival_rate: 2, queue: database}
