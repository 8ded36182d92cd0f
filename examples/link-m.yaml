# End M of the line of ehv200.yaml, with a gateway in each substation. link-n.yaml is the other.
# Both need the same key file: make it with 'tripline keys FILE', and run with --keys FILE.
version: 1
name: North
frequency: 50 Hz

streams:
  M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}

links:
  South:
    paths:
      A: {listen: 127.0.0.1:10211, send_to: 127.0.0.1:10221}
      B: {listen: 127.0.0.1:10212, send_to: 127.0.0.1:10222}

# From here on, both files are the same.
lines:
  MN:
    voltage: 500 kV
    length: 200 km
    positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
    zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
    single_pole: true
    remote_wait: 20 ms
    ends:
      M: {gateway: North, ct: 2000 A, distance: {when: differential_blocked}}
      N: {gateway: South, ct: 2000 A, distance: {when: differential_blocked}}
