# A 220 kV line of 80 km to an inverter plant, which is behind an earthed-star transformer at N.
version: 1
frequency: 50 Hz
zone_modes: true

streams:
  M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}
  N: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}

lines:
  MN:
    voltage: 220 kV
    length: 80 km
    positive: {r: 0.05 ohm/km, l: 0.9771 mH/km, c: 11.73 nF/km}
    zero: {r: 0.2128 ohm/km, l: 3.826 mH/km, c: 6.476 nF/km}
    single_pole: true
    ends:
      M: {ct: 1200 A}
      N: {ct: 1200 A}
