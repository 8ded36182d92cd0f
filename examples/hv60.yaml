# A 230 kV line of 60 km on a 60 Hz grid.
version: 1
frequency: 60 Hz

streams:
  M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}
  N: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}

lines:
  Line:
    voltage: 230 kV
    length: 60 km
    positive: {r: 0.05 ohm/km, l: 1.3 mH/km, c: 9 nF/km}
    zero: {r: 0.3 ohm/km, l: 3.4 mH/km, c: 6 nF/km}
    single_pole: true
    ends:
      M: {ct: 1200 A}
      N: {ct: 1200 A}
