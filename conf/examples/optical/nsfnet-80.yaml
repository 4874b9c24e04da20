# The usual study of a fixed grid: NSFNET with 80 wavelengths, first fit over 3 paths,
# no conversion, and equal traffic between all nodes. Lengths are those of Chen et al. (2019).
model: optical-network
slots: 80
fibres: shared
paths: 3
load: 300
sweep:
  load: [155, 180, 210, 240, 270, 300, 350]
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
