model: optical-network
slots: 4
load: 3
fibres: shared
rows: [network, classes]
classes:
- {name: narrow, slots: 1}
- {name: wide, slots: 2}
paths: 1
links:
- {ends: [n1, n2], length: 100}
- {ends: [n2, n3], length: 110}
