# A line of optical burst-switching nodes. Every burst travels to the last node.
# Rows: the loss at each node, of through bursts, and of all.
model: burst-network
nodes: 3
wavelengths: 8
arrival_rate: 100  # through bursts, at node 1
cross_rate: 50     # bursts that join at each later node
service_rate: 700  # for each burst, at each node

# Every value is a point:
# sweep:
#   wavelengths: [6, 8, 10]
