# A single 220 kV busbar with three lines and two transformers, whose CTs measure into the bus.
version: 1
frequency: 50 Hz

streams:
  L1: {}
  L2: {}
  L3: {}
  T1: {}
  T2: {}

bays:
  L1: {ct: 2000 A, reversed: true, voltage: 220 kV}
  L2: {ct: 2000 A, reversed: true, voltages: []}
  L3: {ct: 1200 A, reversed: true, voltages: []}
  T1: {ct: 600 A, reversed: true, voltages: []}
  T2: {ct: 600 A, reversed: true, voltages: []}

busbars:
  Bus220:
    pickup: 1300 A    # two thirds of the least fault, which is 2 kA
    bays: {L1: {}, L2: {}, L3: {}, T1: {}, T2: {}}
