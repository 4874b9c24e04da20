# A product form, with a call that never fits.
model: loss-network
resources:
- {name: a, capacity: 5}
- {name: b, capacity: 4}
calls:
- {name: short, arrival_rate: 2, service_rate: 1, demand: 1, route: [a]}
- {name: long, arrival_rate: 0.2, service_rate: 0.4, demand: 2, route: [a, b]}
- {name: huge, arrival_rate: 1, service_rate: 1, demand: 5, route: [b]}
---
# Alternates under trunk reservation.
model: loss-network
resources:
- {name: ab, capacity: 4, reserved: 1}
- {name: bc, capacity: 4, reserved: 1}
- {name: ca, capacity: 4, reserved: 1}
calls:
- {name: ab, arrival_rate: 2, service_rate: 1, demand: 1, route: [ab], alternates: [[bc, ca]]}
- {name: bc, arrival_rate: 1, service_rate: 0.5, demand: 1, route: [bc], alternates: [[ab, ca]]}
- {name: ca, arrival_rate: 1, service_rate: 1, demand: 2, route: [ca]}
---
# A product form that does not depend on the law of the holding times.
model: loss-network
resources:
- {name: link, capacity: 4}
calls:
- name: call
  arrival_rate: 3
  service_rate: 1
  demand: 1
  route: [link]
  holding: {law: truncated, at: 2}
---
# Fixed routes without a product form.
model: loss-network
resources:
- {name: link, capacity: 5}
calls:
- {name: open, arrival_rate: 1, service_rate: 1, demand: 2, route: [link]}
- {name: closed, arrival_rate: 0.4, service_rate: 1, demand: 1, route: [link], sources: 4}
regimes:
- {factor: 1, duration: 3}
- {factor: 2, duration: 1}
rows: [calls, network]
