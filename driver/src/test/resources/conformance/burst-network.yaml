model: burst-network
nodes: 3
wavelengths: 4
arrival_rate: 1
cross_rate: 0.5
service_rate: 1
---
# Without cross traffic the last node is certain to lose nothing.
model: burst-network
nodes: 2
wavelengths: 3
arrival_rate: 1
cross_rate: 0
service_rate: 1
