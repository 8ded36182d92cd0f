# Two 20 kV feeders, which are shed together when the frequency falls.
version: 1
frequency: 50 Hz
zone_modes: true

streams:
  F1: {appid: 0x4001, mac: 01-0C-CD-04-00-01}
  F2: {appid: 0x4002, mac: 01-0C-CD-04-00-02}

bays:
  F1:
    ct: 600 A
    voltage: 20 kV
    overcurrent: {instantaneous: 6 kA, pickup: 720 A}
    undervoltage: {pickup: 70 %, delay: 2 s}
    residual_overvoltage: {pickup: 30 %, delay: 5 s, trip: false}
  F2:
    ct: 400 A
    overcurrent: {instantaneous: 4 kA, pickup: 480 A}
  Shed:
    stream: F1
    voltage: 20 kV
    underfrequency: [{pickup: 49.5 Hz, delay: 200 ms, trip: false}, {pickup: 49 Hz, delay: 200 ms}]
    also_trips: [F1, F2]
    own_breaker: false
