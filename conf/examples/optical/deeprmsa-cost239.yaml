# COST239 as in DeepRMSA (Chen et al. 2019), whose first fit over 5 paths blocks 6.75%.
model: optical-network
slots: 100
guard: 1
paths: 5
load: 600
holding: {law: truncated, at: 2}  # as there; it lowers the true load to 69% of the stated one
# Bit rates are uniform on the whole numbers from 25 to 100 Gb/s. Those that take the
# same slots under every modulation form one class, at their mean rate.
classes:
  - {name: 25G, bit_rate: 25, share: 1}
  - {name: 26-37G, bit_rate: 31.5, share: 12}
  - {name: 38-50G, bit_rate: 44, share: 13}
  - {name: 51-62G, bit_rate: 56.5, share: 12}
  - {name: 63-75G, bit_rate: 69, share: 13}
  - {name: 76-87G, bit_rate: 81.5, share: 12}
  - {name: 88-100G, bit_rate: 94, share: 13}
modulations:  # Gb/s in a slot of 12.5 GHz
  - {name: BPSK, reach: 100000, slot_rate: 12.5}
  - {name: QPSK, reach: 2500, slot_rate: 25}
  - {name: 8QAM, reach: 1250, slot_rate: 37.5}
  - {name: 16QAM, reach: 625, slot_rate: 50}
links:  # lengths in km
  - {ends: [n1, n2], length: 900}
  - {ends: [n1, n3], length: 780}
  - {ends: [n1, n4], length: 1100}
  - {ends: [n1, n8], length: 2620}
  - {ends: [n2, n3], length: 600}
  - {ends: [n2, n5], length: 800}
  - {ends: [n2, n6], length: 1200}
  - {ends: [n2, n7], length: 1640}
  - {ends: [n2, n9], length: 2180}
  - {ends: [n3, n4], length: 420}
  - {ends: [n3, n5], length: 440}
  - {ends: [n3, n7], length: 1860}
  - {ends: [n4, n5], length: 780}
  - {ends: [n4, n8], length: 1520}
  - {ends: [n4, n9], length: 1320}
  - {ends: [n5, n6], length: 700}
  - {ends: [n5, n10], length: 1460}
  - {ends: [n6, n7], length: 640}
  - {ends: [n6, n10], length: 1130}
  - {ends: [n6, n11], length: 1460}
  - {ends: [n7, n11], length: 1640}
  - {ends: [n8, n9], length: 780}
  - {ends: [n8, n10], length: 1480}
  - {ends: [n9, n10], length: 680}
  - {ends: [n9, n11], length: 1320}
  - {ends: [n10, n11], length: 640}
