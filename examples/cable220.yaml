# A 220 kV cable of 40 km. Its faults are lasting, so all three poles open.
version: 1
frequency: 50 Hz
zone_modes: true

streams:
  M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}
  N: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}

lines:
  MN:
    voltage: 220 kV
    length: 40 km
    positive: {r: 0.03 ohm/km, l: 0.42 mH/km, c: 190 nF/km}
    zero: {r: 0.14 ohm/km, l: 0.24 mH/km, c: 190 nF/km}
    single_pole: false
    ends:
      M: {ct: 1200 A}
      N: {ct: 1200 A}
