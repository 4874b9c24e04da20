# Calls hold units of several resources at once, and are lost if no route has room.
# Rows: each call's blocking, and the overflow of calls with alternates.
model: loss-network

resources:
  - {name: west, capacity: 24}
  - {name: east, capacity: 24}
  # - {name: bypass, capacity: 16, reserved: 2}  # alternates must leave 2 units free

calls:
  - name: voice
    arrival_rate: 2      # Poisson arrivals in a unit of time
    service_rate: 1      # one over the mean holding time
    route: [west, east]  # holds one unit of each
    # alternates: [[bypass]]
  - name: video
    arrival_rate: 0.05
    service_rate: 0.5
    route: [west]
    demand: 4            # units on each resource of the route
  - name: backup
    arrival_rate: 0.01
    service_rate: 0.2
    demands: {west: 1, east: 3}

# Every combination of these values is a point:
# sweep:
#   load_factor: [0.8, 1.0, 1.2]
#   resources.*.capacity: {from: 16, to: 32, step: 8}
