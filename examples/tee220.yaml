# A 220 kV line with three ends, whose legs meet at a tee.
version: 1
frequency: 50 Hz
zone_modes: true

streams:
  M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}
  N: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}
  T: {appid: 0x4003, mac: 01-0C-CD-04-00-03, conf_rev: 1}

lines:
  MNT:
    voltage: 220 kV
    length: 125 km
    positive: {r: 0.05 ohm/km, l: 0.9771 mH/km, c: 11.73 nF/km}
    zero: {r: 0.2128 ohm/km, l: 3.826 mH/km, c: 6.476 nF/km}
    single_pole: true
    ends:
      M: {ct: 1600 A, leg: {length: 60 km}}
      N: {ct: 1600 A, leg: {length: 40 km}}
      T: {ct: 800 A, leg: {length: 25 km}}
