model: packet-switch
fibres: 3
wavelengths: 3
converters: 2
load: 0.6
---
# The pool of converters is certain to suffice.
model: packet-switch
fibres: 2
wavelengths: 3
converters: 3
load: 0.7
