# A 1000 kV line of 600 km, which draws 1,500 A of charging current.
version: 1
frequency: 50 Hz

streams:
  M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}
  N: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}

lines:
  Line:
    voltage: 1000 kV
    length: 600 km
    positive: {r: 0.01958 ohm/km, l: 0.8192 mH/km, c: 13.5 nF/km}
    zero: {r: 0.1828 ohm/km, l: 2.74 mH/km, c: 9.2 nF/km}
    single_pole: true
    ends:
      M: {ct: 4000 A}
      N: {ct: 4000 A}
