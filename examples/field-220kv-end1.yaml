# Distance at one end of a faulted 220 kV line, and of the healthy line beside it, for a public record.
version: 1
frequency: 50 Hz

streams:
  M:
    replay: {currents: [33, 34, 35], voltages: [1, 2, 3]}
  H:
    replay: {currents: [13, 14, 15], voltages: [1, 2, 3]}

lines:
  Faulted:
    voltage: 220 kV
    length: 52.27 km
    positive: {r: 0.0422 ohm/km, x: 0.3084 ohm/km}
    zero: {r: 0.1795 ohm/km, x: 0.6269 ohm/km}
    single_pole: true
    ends:
      M: {ct: 1600 A, vt_side: bus, distance: {}}
  Healthy:
    voltage: 220 kV
    length: 5.08 km
    positive: {r: 0.0893 ohm/km, x: 0.3074 ohm/km}
    zero: {r: 0.2717 ohm/km, x: 0.6384 ohm/km}
    single_pole: true
    ends:
      H: {ct: 1600 A, vt_side: bus, distance: {}}
