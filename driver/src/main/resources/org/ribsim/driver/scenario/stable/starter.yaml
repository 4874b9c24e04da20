# A slotted finite buffer. Each slot brings the mean work plus alpha-stable noise.
# Row: the share of the work that is lost.
model: stable-queue
noise: independent  # or log-fsn, balanced-lfsn, anti-balanced-lfsn
alpha: 1.8          # above 1; 2 is Gaussian, with variance 2 * scale^2
# hurst: 0.8        # needed by the two lfsn noises
# order: 16         # of the autoregression; needed unless the noise is independent
mean: 1000
scale: 30
service: 1200       # work served in a slot
buffer: 5000
