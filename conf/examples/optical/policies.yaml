# The seven policies on NSFNET with elastic spectrum. 'ribsim run' gives each one's blocking,
# and 'ribsim headroom --blocking 1e-3' the load that each carries at equal blocking.
model: optical-network
slots: 100
guard: 1
paths: 5
load: 100
sweep:
  policy: [first-fit, last-fit, best-fit, random-fit, most-used, lowest-fit, least-loaded]
classes:
  - {name: 25G, bit_rate: 25}
  - {name: 50G, bit_rate: 50}
  - {name: 100G, bit_rate: 100}
modulations:  # Gb/s in a slot of 12.5 GHz
  - {name: BPSK, reach: 100000, slot_rate: 12.5}
  - {name: QPSK, reach: 2500, slot_rate: 25}
  - {name: 8QAM, reach: 1250, slot_rate: 37.5}
  - {name: 16QAM, reach: 625, slot_rate: 50}
links:  # lengths in km
  - {ends: [n1, n2], length: 1050}
  - {ends: [n1, n3], length: 1500}
  - {ends: [n1, n8], length: 2400}
  - {ends: [n2, n3], length: 600}
  - {ends: [n2, n4], length: 750}
  - {ends: [n3, n6], length: 1800}
  - {ends: [n4, n5], length: 600}
  - {ends: [n4, n11], length: 1950}
  - {ends: [n5, n6], length: 1200}
  - {ends: [n5, n7], length: 600}
  - {ends: [n6, n10], length: 1050}
  - {ends: [n6, n14], length: 1800}
  - {ends: [n7, n8], length: 750}
  - {ends: [n7, n10], length: 1350}
  - {ends: [n8, n9], length: 750}
  - {ends: [n9, n10], length: 750}
  - {ends: [n9, n12], length: 300}
  - {ends: [n9, n13], length: 300}
  - {ends: [n11, n12], length: 600}
  - {ends: [n11, n13], length: 750}
  - {ends: [n12, n14], length: 300}
  - {ends: [n13, n14], length: 150}
