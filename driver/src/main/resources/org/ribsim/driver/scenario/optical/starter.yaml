# A request holds adjacent slots, the same on every fibre of its path.
# Rows: the network's blocking and bandwidth blocking.
model: optical-network

links:                   # each is two fibres, one for each direction
  - {ends: [north, east], length: 400}
  - {ends: [east, south], length: 700}
  - {ends: [south, west], length: 500}
  - {ends: [west, north], length: 900}
  - {ends: [north, south], length: 1000}
slots: 64                # of each fibre; a fixed grid has one slot a wavelength
guard: 1                 # added to every width

load: 40                 # Erlang in all, split evenly over the ordered pairs of nodes
paths: 2                 # the shortest ones
policy: first-fit        # or last-fit, best-fit, random-fit, most-used, lowest-fit, least-loaded

classes:                 # without them, every request takes one slot
  - {name: 100G, bit_rate: 100, share: 3}
  - {name: 400G, bit_rate: 400}
modulations:             # a path gets the narrowest one that reaches
  - {name: QPSK, reach: 2500, slot_rate: 25}
  - {name: 16QAM, reach: 625, slot_rate: 50}

# rows: [network, classes, demands]
# Every combination of these values is a point:
# sweep:
#   load: [20, 30, 40]
#   policy: [first-fit, least-loaded]
