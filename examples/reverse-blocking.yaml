# An 11 kV busbar with one infeed and three feeders, protected by user logic alone. A fault that the
# infeed sees and no feeder does is on the busbar.
version: 1
frequency: 50 Hz
zone_modes: true

streams:
  IN: {appid: 0x4001, mac: 01-0C-CD-04-00-01}
  F1: {appid: 0x4002, mac: 01-0C-CD-04-00-02}
  F2: {appid: 0x4003, mac: 01-0C-CD-04-00-03}
  F3: {appid: 0x4004, mac: 01-0C-CD-04-00-04}

# Each feeder starts well below the infeed, so it has started whenever the infeed sees its fault.
bays:
  IN: {ct: 2000 A, overcurrent: {pickup: 2400 A, earth_pickup: 600 A, time_multiplier: 0.3}}
  F1: &feeder {ct: 600 A, overcurrent: {pickup: 720 A, earth_pickup: 150 A, time_multiplier: 0.1}}
  F2: *feeder
  F3: *feeder

logic:
  rules:
    # It outlasts the clearing, in case the infeed's start is the slower to drop.
    feeder_fault:
      when: F1.start or F2.start or F3.start
      dropoff: 50 ms
    busbar_fault:
      when: IN.start and not feeder_fault
      delay: 30 ms
      trips: [IN, F1, F2, F3]
      point: 1
    feeder_stuck:
      when: F1.failure or F2.failure or F3.failure
      trips: IN
      point: 2
