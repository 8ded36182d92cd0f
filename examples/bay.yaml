# Overcurrent on one breaker, whose merging unit is described by the station's SCD file.
version: 1
frequency: 50 Hz
zone_modes: true

streams:
  M: {scl: station.scd, control_block: WestMU01/LLN0.MSVCB01}

bays:
  West:
    stream: M
    ct: 2000 A
    overcurrent: {instantaneous: 4 kA, pickup: 2400 A}
