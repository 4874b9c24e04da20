description: Calls that overflow to a second link. With an alternate, the law of their holding times matters.
model: loss-network
resources:
  - {name: direct, capacity: 12}
  - {name: spare, capacity: 12, reserved: 2}
holding: {law: hyperexponential, cv: 3}
calls:
  - {name: voice, arrival_rate: 3, service_rate: 1, route: [direct], alternates: [[spare]]}
  - {name: video, arrival_rate: 0.1, service_rate: 0.5, demand: 3, route: [spare]}
