# The feeder of feeder.yaml with a Petersen coil or an isolated neutral. IN has the bus voltages.
version: 1
frequency: 50 Hz
zone_modes: true

streams:
  IN: {appid: 0x4001, mac: 01-0C-CD-04-00-01}
  AB: {appid: 0x4002, mac: 01-0C-CD-04-00-02}
  BA: {appid: 0x4003, mac: 01-0C-CD-04-00-03}
  BC: {appid: 0x4004, mac: 01-0C-CD-04-00-04}
  CB: {appid: 0x4005, mac: 01-0C-CD-04-00-05}
  CD: {appid: 0x4006, mac: 01-0C-CD-04-00-06}
  DE: {appid: 0x4007, mac: 01-0C-CD-04-00-07}
  AF: {appid: 0x4008, mac: 01-0C-CD-04-00-08}
  FG: {appid: 0x4009, mac: 01-0C-CD-04-00-09}

feeders:
  Town:
    ct: 600 A
    voltage: 10.5 kV
    bus: A
    infeed: IN
    sections:
      AB: {from: A, to: B, head: AB, tail: BA}
      BC: {from: B, to: C, head: BC, tail: CB}
      CD: {from: C, to: D, head: CD}
      DE: {from: D, to: E, head: DE}
      AF: {from: A, to: F, head: AF}
      FG: {from: F, to: G, head: FG}
    earth_faults:
      trip: true
      delay: 150 ms
      neutral_voltage: 15 %
