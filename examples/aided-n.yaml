# End N of the 400 kV line of distance400.yaml. The gateway of aided-m.yaml has the other end,
# and the two exchange nothing but GOOSE.
version: 1
name: South
frequency: 50 Hz

streams:
  N: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}

lines:
  MN:
    voltage: 400 kV
    length: 120 km
    positive: {r: 0.028 ohm/km, l: 0.9225 mH/km, c: 12.44 nF/km}
    zero: {r: 0.1885 ohm/km, l: 3.526 mH/km, c: 7.314 nF/km}
    single_pole: true
    ends:
      N:
        ct: 3000 A
        goose: {appid: 0x8002, mac: 01-0C-CD-01-00-02}
        distance: {}
        directional_earth: {pickup: 300 A, delay: 3 s}
        teleprotection:
          scheme: permissive_overreach
          elements: [21, 67N]
          receive: {gocb_ref: NorthMN/LLN0$GO$M_85prm}
          weak_infeed: trip
