# A slotted optical packet switch with a shared pool of wavelength converters.
# Rows: the loss for want of converters, for want of output capacity, and in all.
model: packet-switch
fibres: 8
wavelengths: 16
converters: 20
load: 0.2  # the chance of a packet on an input wavelength in a slot

# Every value is a point:
# sweep:
#   converters: {from: 10, to: 30, step: 5}
