# For a faulted 220 kV line with a recorder at each end. Give replay both files.
# The line's constants are not published, so it is protected on currents alone.
version: 1
frequency: 50 Hz

streams:
  M:
    replay: {currents: [33, 34, 35], voltages: [1, 2, 3]}
  N:
    replay: {file: 2, currents: [45, 46, 47], voltages: [1, 2, 3]}

lines:
  Line:
    voltage: 220 kV
    length: 50 km # assumed
    single_pole: true
    ends:
      M: {ct: 1600 A}
      N: {ct: 1600 A}
