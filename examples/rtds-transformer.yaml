# A two-winding transformer, for public records of a real-time simulator. They hold secondary values
# and give no nameplate: its size is assumed, and the ratios and clock number are fitted on the load.
version: 1
frequency: 50 Hz

streams:
  H:
    replay: {currents: [1, 2, 3], current_ratio: 120}
  L:
    replay: {currents: [4, 5, 6], current_ratio: 2320}

bays:
  H: {ct: 600 A, voltages: []}
  L: {ct: 12000 A, voltages: []}

transformers:
  T1:
    rating: 125 MVA
    vector_group: YNd1
    windings:
      H: {voltage: 220 kV}
      L: {voltage: 10.5 kV}
