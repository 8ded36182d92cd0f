# Two feeders with three setting groups: the usual one, one for work on the switchboard, and one for storms.
version: 1
frequency: 50 Hz

streams:
  F1: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}
  F2: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}

# Group 1.
bays:
  F1:
    ct: 400 A
    overcurrent: {instantaneous: 4 kA, pickup: 480 A, earth_pickup: 80 A, time_multiplier: 0.2}
  F2:
    ct: 400 A
    overcurrent: {instantaneous: 4 kA, pickup: 480 A, earth_pickup: 80 A, time_multiplier: 0.2}

setting_groups:
  first: normal
  groups:
    # Group 2. While people are near, speed matters more than grading.
    maintenance:
      bays:
        F1: {overcurrent: {instantaneous: 800 A}}
        F2: {overcurrent: {instantaneous: 800 A}}
    # Group 3. F1 carries some of F2's load through a tie.
    storm:
      bays:
        F1: {overcurrent: {pickup: 700 A, time_multiplier: 0.1}}
  # A key switch selects maintenance. When it is turned back, SCADA chooses the next group.
  select:
    maintenance: {gocb_ref: PanelIO/LLN0$GO$Keys, member: 1}

mms: {port: 10102, controls: direct}
iec104: {port: 2404, common_address: 1, controls: direct}
web: {}
