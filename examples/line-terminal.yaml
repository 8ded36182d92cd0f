# The line of ehv200.yaml with a whole terminal at each end: differential, distance and auto-reclose.
version: 1
frequency: 50 Hz
zone_modes: true

streams:
  M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}
  N: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}

lines:
  MN:
    voltage: 500 kV
    length: 200 km
    positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
    zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
    single_pole: true
    ends:
      M:
        ct: 2000 A
        # Zone 1 at 80 %, and zone 2 at 120 % after 300 ms. They need neither N's samples nor its clock.
        distance: {}
        # M closes a single pole as soon as the arc is out. A three-pole trip locks out.
        reclose: {role: leader}
      N:
        ct: 2000 A
        distance: {}
        # N closes once M has made the phase live again.
        reclose: {role: follower}

mms: {port: 10102}
iec104: {port: 2404, common_address: 1}
web: {}
