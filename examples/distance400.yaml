# A 400 kV line of 120 km that is measured at one end, and protected by distance.
version: 1
frequency: 50 Hz

streams:
  M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}

lines:
  MN:
    voltage: 400 kV
    length: 120 km
    positive: {r: 0.028 ohm/km, l: 0.9225 mH/km, c: 12.44 nF/km}
    zero: {r: 0.1885 ohm/km, l: 3.526 mH/km, c: 7.314 nF/km}
    single_pole: true
    ends:
      M:
        ct: 3000 A
        distance:
          zone1: {reach: 80 %}
          zone2: {reach: 120 %, delay: 300 ms}
