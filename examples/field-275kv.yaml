# For a 275 kV differential relay's record, with local and remote currents in one file.
# The line's constants are not published, so it is protected on currents alone.
version: 1
frequency: 50 Hz

streams:
  M:
    replay: {currents: [LINE SUM ILA, LINE SUM ILB, LINE SUM ILC]}
  N:
    replay: {currents: [REM1 SUM ILA, REM1 SUM ILB, REM1 SUM ILC]}

lines:
  Line:
    voltage: 275 kV
    length: 50 km # assumed
    single_pole: true
    ends:
      M: {ct: 1200 A} # assumed
      N: {ct: 1200 A} # assumed
