# One circuit of a 400 kV double line of 150 km.
version: 1
frequency: 50 Hz
zone_modes: true

streams:
  M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}
  N: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}

lines:
  MN:
    voltage: 400 kV
    length: 150 km
    positive: {r: 0.022 ohm/km, l: 0.8249 mH/km, c: 14.1 nF/km}
    zero: {r: 0.1761 ohm/km, l: 3.505 mH/km, c: 7.508 nF/km}
    single_pole: true
    ends:
      M: {ct: 3000 A}
      N: {ct: 3000 A}
