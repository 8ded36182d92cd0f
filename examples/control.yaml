# A line bay and a bus coupler that SCADA opens and closes. Each breaker's I/O unit publishes its
# position and its switches in one GOOSE, and obeys the breaker's control message.
version: 1
frequency: 50 Hz

streams:
  L1: {appid: 0x4001, mac: 01-0C-CD-04-00-01}
  LineVT: {appid: 0x4002, mac: 01-0C-CD-04-00-02}
  BC: {appid: 0x4003, mac: 01-0C-CD-04-00-03}

bays:
  L1:
    ct: 600 A
    voltage: 110 kV
    overcurrent: {instantaneous: 6 kA, pickup: 720 A}
    position: {gocb_ref: L1IO/LLN0$GO$status, member: 1}
    control:
      local: {gocb_ref: L1IO/LLN0$GO$status, member: 3}
      ready: {gocb_ref: L1IO/LLN0$GO$status, member: 5}
      enable_close: l1_may_close
      check:
        line_voltage: {stream: LineVT, channel: VA}
        dead_line: true
        wait: 10 s
  BC:
    ct: 2000 A
    position: {gocb_ref: BCIO/LLN0$GO$status, member: 1}
    control:
      local: {gocb_ref: BCIO/LLN0$GO$status, member: 3}

logic:
  inputs:
    l1_earthed: {gocb_ref: L1IO/LLN0$GO$status, member: 7}
    bus_earthed: {gocb_ref: BCIO/LLN0$GO$status, member: 5}
  rules:
    l1_may_close:
      when: not l1_earthed and not bus_earthed

mms: {port: 10102, controls: select}
iec104: {controls: select}
