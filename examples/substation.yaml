# A whole 220/20 kV station: two lines, a double busbar, two transformers and their feeders.
# 'tripline demo substation --serve' runs it, and docs/substation.md explains it.
#
#     NorthFar        SouthFar
#      North           South
#   I ===+=======+=======+=======+===+
#                                    Coupler
#  II ===+=======+=======+=======+===+
#               T1H             T2H
#               T1L             T2L
#           Mill  Market    Farms  Forest
version: 1
name: Station
frequency: 50 Hz
zone_modes: true    # One zone can be tested while the others protect.

# Each breaker has a merging unit of the same name. Any number of zones may read a stream.
streams:
  North: {appid: 0x4001, mac: 01-0C-CD-04-00-01}
  NorthFar: {appid: 0x4002, mac: 01-0C-CD-04-00-02}
  South: {appid: 0x4003, mac: 01-0C-CD-04-00-03}
  SouthFar: {appid: 0x4004, mac: 01-0C-CD-04-00-04}
  Coupler: {appid: 0x4005, mac: 01-0C-CD-04-00-05}
  T1H: {appid: 0x4006, mac: 01-0C-CD-04-00-06}
  T1L: {appid: 0x4007, mac: 01-0C-CD-04-00-07}
  T2H: {appid: 0x4008, mac: 01-0C-CD-04-00-08}
  T2L: {appid: 0x4009, mac: 01-0C-CD-04-00-09}
  Mill: {appid: 0x400A, mac: 01-0C-CD-04-00-0A}
  Market: {appid: 0x400B, mac: 01-0C-CD-04-00-0B}
  Farms: {appid: 0x400C, mac: 01-0C-CD-04-00-0C}
  Forest: {appid: 0x400D, mac: 01-0C-CD-04-00-0D}

# Differential protection, with distance as its backup. An earth fault trips and recloses one pole.
# Each breaker's I/O unit publishes its position as member 1 of a GOOSE message.
lines:
  NorthLine:
    <<: &overhead
      voltage: 220 kV
      positive: {r: 0.06 ohm/km, l: 1.0 mH/km, c: 11.5 nF/km}
      zero: {r: 0.25 ohm/km, l: 3.2 mH/km, c: 7.5 nF/km}
      single_pole: true
    length: 80 km
    ends:
      North:
        <<: &leader {ct: 1200 A, distance: {}, reclose: {role: leader}}
        position: {gocb_ref: NorthIO/LLN0$GO$status}
      NorthFar:
        <<: &follower {ct: 1200 A, distance: {}, reclose: {role: follower}}
        position: {gocb_ref: NorthFarIO/LLN0$GO$status}
  SouthLine:
    <<: *overhead
    length: 60 km
    ends:
      South: {<<: *leader, position: {gocb_ref: SouthIO/LLN0$GO$status}}
      SouthFar: {<<: *follower, position: {gocb_ref: SouthFarIO/LLN0$GO$status}}

# A breaker has one owner, which sends its trip and times its failure. These belong to no line or feeder.
bays:
  Coupler: {ct: 2000 A, voltages: [], position: {gocb_ref: CouplerIO/LLN0$GO$status}}
  T1H:
    <<: &high {ct: 300 A, voltage: 220 kV, overexcitation: {pickup: 110 %, delay: 5 s}}
    thermal: {pickup: 180 A, time_constant: 60 min}
    position: {gocb_ref: T1HIO/LLN0$GO$status}
  T1L:
    <<: &low {ct: 2000 A, voltage: 20 kV, reversed: true}    # Its CTs measure towards the 20 kV bus.
    overcurrent: {pickup: 2400 A}    # For a fault on that bus, and as the feeder's backup.
    position: {gocb_ref: T1LIO/LLN0$GO$status}
  T2H:
    <<: *high
    thermal: {pickup: 115 A, time_constant: 60 min}
    position: {gocb_ref: T2HIO/LLN0$GO$status}
  T2L:
    <<: *low
    overcurrent: {pickup: 1500 A}
    position: {gocb_ref: T2LIO/LLN0$GO$status}

# The busbar and the transformers name breakers, and borrow their CTs, VTs, positions and trips.
busbars:
  Bus220:
    sections: [I, II]
    pickup: 1500 A    # Above any bay's load, and under two thirds of the least fault.
    bays:
      Coupler: {couples: [I, II]}
      North:
        disconnectors:
          I: {gocb_ref: NorthIO/LLN0$GO$status, member: 2}
          II: {gocb_ref: NorthIO/LLN0$GO$status, member: 3}
      T1H:
        disconnectors:
          I: {gocb_ref: T1HIO/LLN0$GO$status, member: 2}
          II: {gocb_ref: T1HIO/LLN0$GO$status, member: 3}
      South:
        disconnectors:
          I: {gocb_ref: SouthIO/LLN0$GO$status, member: 2}
          II: {gocb_ref: SouthIO/LLN0$GO$status, member: 3}
      T2H:
        disconnectors:
          I: {gocb_ref: T2HIO/LLN0$GO$status, member: 2}
          II: {gocb_ref: T2HIO/LLN0$GO$status, member: 3}

transformers:
  T1:
    rating: 63 MVA
    vector_group: YNyn0
    impedance: 12 %
    windings:    # A star point's CT adds restricted earth fault.
      T1H: {voltage: 220 kV, neutral: {channel: IN}}
      T1L: {voltage: 20 kV, neutral: {channel: IN}}
  T2:
    rating: 40 MVA
    vector_group: YNd1
    impedance: 12 %
    windings:
      T2H: {voltage: 220 kV, neutral: {channel: IN}}
      T2L: {voltage: 20 kV}

# Each feeder's infeed reads the stream of its transformer's low side.
feeders:
  Town:    # Its neutral is solidly earthed, at T1.
    ct: 1000 A
    voltage: 20 kV
    pickup: 2400 A    # Above the full load of T1.
    bus: TownBus
    infeed: TownIn
    cts: {TownIn: {stream: T1L}}
    sections:
      Mill: {from: TownBus, to: MillEnd, head: Mill}
      Market: {from: TownBus, to: MarketEnd, head: Market}
    breakers:
      Mill: {position: {gocb_ref: MillIO/LLN0$GO$status}}
      Market: {position: {gocb_ref: MarketIO/LLN0$GO$status}}
  Rural:    # Its neutral is earthed through a coil, on an earthing transformer at the bus.
    ct: 1000 A
    voltage: 20 kV
    bus: RuralBus
    infeed: RuralIn
    cts: {RuralIn: {stream: T2L}}
    sections:
      Farms: {from: RuralBus, to: FarmsEnd, head: Farms}
      Forest: {from: RuralBus, to: ForestEnd, head: Forest}
    earth_faults:
      trip: true    # After 1 s. Without this, the faulted section is only named.
      core_balance: {Farms: {channel: IN}, Forest: {channel: IN}}
    breakers:
      Farms: {position: {gocb_ref: FarmsIO/LLN0$GO$status}}
      Forest: {position: {gocb_ref: ForestIO/LLN0$GO$status}}

web: {}
mms: {port: 10102}
iec104: {}
