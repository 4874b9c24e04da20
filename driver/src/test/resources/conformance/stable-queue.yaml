model: stable-queue
noise: independent
alpha: 2
mean: 10
scale: 1
service: 10.5
buffer: 8
