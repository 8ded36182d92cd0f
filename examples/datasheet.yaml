# The line of ehv200.yaml, as its data sheet and nameplates give it.
version: 1
frequency: 50 Hz

streams:
  M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}
  N: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}

lines:
  MN:
    description: L-401
    voltage: 500 kV
    length: 200 km
    positive: {z: 58.72 ohm, angle: 87.5 deg, b: 800.5 uS}
    zero: {k0: 1.215, angle: -17.9 deg, b: 487 uS}
    pickup: 0.235 pu
    single_pole: true
    ends:
      M: {description: Millbrook, ct: 2000/1, vt: 500 kV/100 V}
      N: {description: Northfield, ct: 2000/5, vt: 500 kV/110 V}
