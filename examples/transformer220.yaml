# The differential protection of a 220/66 kV transformer, set from its nameplate alone.
version: 1
frequency: 50 Hz

streams:
  H: {appid: 0x4001, mac: 01-0C-CD-04-00-01}
  L: {appid: 0x4002, mac: 01-0C-CD-04-00-02}

bays:
  H: {ct: 600 A, voltage: 220 kV}
  L: {ct: 2000 A, voltages: []}

transformers:
  T1:
    rating: 180 MVA
    vector_group: YNd11
    impedance: 13 %
    tap_range: 8 %
    windings:
      H: {voltage: 220 kV}
      L: {voltage: 66 kV}
