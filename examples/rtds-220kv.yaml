# For a real-time simulator's records of a 220 kV line, which hold secondary values.
# The line's constants are not published, so it is protected on currents alone.
version: 1
frequency: 50 Hz

streams:
  M:
    replay: {currents: [7, 8, 9], current_ratio: 1200}
  N:
    replay: {currents: [10, 11, 12], current_ratio: 1200}

lines:
  Line:
    voltage: 220 kV
    length: 50 km # assumed
    single_pole: true
    ends:
      M: {ct: 1200 A}
      N: {ct: 1200 A}
