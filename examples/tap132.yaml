# A 132 kV line of 50 km, with a transformer tapped from it whose current nobody measures.
version: 1
frequency: 50 Hz
zone_modes: true

streams:
  M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}
  N: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}

lines:
  MN:
    voltage: 132 kV
    length: 50 km
    positive: {r: 0.12 ohm/km, l: 1.239 mH/km, c: 9.151 nF/km}
    zero: {r: 0.2828 ohm/km, l: 4.356 mH/km, c: 4.945 nF/km}
    taps:
      T1: {power: 40 MVA, impedance: 12 %, vector_group: Dyn1, at: 20 km}
    ends:
      M: {ct: 800 A}
      N: {ct: 800 A}
