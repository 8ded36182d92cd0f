# For a public record of a 230 kV line with an earth fault, by the installed relay's own settings.
version: 1
frequency: 60 Hz

streams:
  M:
    replay: {currents: [1, 2, 3], voltages: [7, 8, 9]}

lines:
  MN:
    voltage: 230 kV
    length: 365.5 km
    positive: {z: 126 ohm, angle: 83.81 deg}
    zero: {z: 547.3 ohm, angle: 80.46 deg}
    single_pole: true
    ends:
      M: {ct: 1000 A, distance: {}}
