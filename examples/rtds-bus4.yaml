# A single busbar of four bays, for public records of a real-time simulator. They give no CT ratings.
version: 1
frequency: 50 Hz

streams:
  B1:
    replay: {currents: [1, 2, 3]}
  B2:
    replay: {currents: [4, 5, 6]}
  B3:
    replay: {currents: [7, 8, 9]}
  B4:
    replay: {currents: [10, 11, 12]}

bays:
  B1: {ct: 2000 A, voltages: []}
  B2: {ct: 2000 A, voltages: []}
  B3: {ct: 2000 A, voltages: []}
  B4: {ct: 2000 A, voltages: []}

busbars:
  Bus:
    bays: {B1: {}, B2: {}, B3: {}, B4: {}}
