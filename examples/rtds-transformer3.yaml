# A three-winding transformer, for public records of a real-time simulator. They hold secondary values
# and give no nameplate: its size is assumed, and the ratios and clock numbers are fitted on the load.
version: 1
frequency: 50 Hz

streams:
  H:
    replay: {currents: [1, 2, 3], current_ratio: 100}
  M:
    replay: {currents: [4, 5, 6], current_ratio: 220}
  L:
    replay: {currents: [7, 8, 9], current_ratio: 600}

bays:
  H: {ct: 500 A, voltages: []}
  M: {ct: 1100 A, voltages: []}
  L: {ct: 3000 A, voltages: []}

transformers:
  T1:
    rating: 125 MVA
    vector_group: YNyn0d1
    windings:
      H: {voltage: 220 kV}
      M: {voltage: 110 kV}
      L: {voltage: 35 kV}
