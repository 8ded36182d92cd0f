# One of two gateways that share the feeder of feeder.yaml.
version: 1
name: West
frequency: 50 Hz
zone_modes: true

streams:
  IN: {appid: 0x4001, mac: 01-0C-CD-04-00-01}
  AB: {appid: 0x4002, mac: 01-0C-CD-04-00-02}
  BA: {appid: 0x4003, mac: 01-0C-CD-04-00-03}
  BC: {appid: 0x4004, mac: 01-0C-CD-04-00-04}
  AF: {appid: 0x4008, mac: 01-0C-CD-04-00-08}
  FG: {appid: 0x4009, mac: 01-0C-CD-04-00-09}

feeders:
  Town:
    ct: 600 A
    bus: A
    infeed: IN
    sections:
      AB: {from: A, to: B, head: AB, tail: BA}
      BC: {from: B, to: C, head: BC, tail: CB}
      CD: {from: C, to: D, head: CD}
      DE: {from: D, to: E, head: DE}
      AF: {from: A, to: F, head: AF}
      FG: {from: F, to: G, head: FG}
    gateways:
      West: {has: [IN, AB, BA, BC, AF, FG]}
      East: {has: [CB, CD, DE]}
