# Sixty lines like that of line-terminal.yaml, with differential, distance, directional earth fault and reclose at every end.
# Its 120 streams are those of IEC 61869-9: 4800 samples/s, two to a frame, 288,000 frames a second.
# That is more than one small core can take: see docs/performance.md, and realtime.loops.
version: 1
frequency: 50 Hz
zone_modes: true

streams:
  M01: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1, samples_per_second: 4800}
  N01: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1, samples_per_second: 4800}
  M02: {appid: 0x4003, mac: 01-0C-CD-04-00-03, conf_rev: 1, samples_per_second: 4800}
  N02: {appid: 0x4004, mac: 01-0C-CD-04-00-04, conf_rev: 1, samples_per_second: 4800}
  M03: {appid: 0x4005, mac: 01-0C-CD-04-00-05, conf_rev: 1, samples_per_second: 4800}
  N03: {appid: 0x4006, mac: 01-0C-CD-04-00-06, conf_rev: 1, samples_per_second: 4800}
  M04: {appid: 0x4007, mac: 01-0C-CD-04-00-07, conf_rev: 1, samples_per_second: 4800}
  N04: {appid: 0x4008, mac: 01-0C-CD-04-00-08, conf_rev: 1, samples_per_second: 4800}
  M05: {appid: 0x4009, mac: 01-0C-CD-04-00-09, conf_rev: 1, samples_per_second: 4800}
  N05: {appid: 0x400A, mac: 01-0C-CD-04-00-0A, conf_rev: 1, samples_per_second: 4800}
  M06: {appid: 0x400B, mac: 01-0C-CD-04-00-0B, conf_rev: 1, samples_per_second: 4800}
  N06: {appid: 0x400C, mac: 01-0C-CD-04-00-0C, conf_rev: 1, samples_per_second: 4800}
  M07: {appid: 0x400D, mac: 01-0C-CD-04-00-0D, conf_rev: 1, samples_per_second: 4800}
  N07: {appid: 0x400E, mac: 01-0C-CD-04-00-0E, conf_rev: 1, samples_per_second: 4800}
  M08: {appid: 0x400F, mac: 01-0C-CD-04-00-0F, conf_rev: 1, samples_per_second: 4800}
  N08: {appid: 0x4010, mac: 01-0C-CD-04-00-10, conf_rev: 1, samples_per_second: 4800}
  M09: {appid: 0x4011, mac: 01-0C-CD-04-00-11, conf_rev: 1, samples_per_second: 4800}
  N09: {appid: 0x4012, mac: 01-0C-CD-04-00-12, conf_rev: 1, samples_per_second: 4800}
  M10: {appid: 0x4013, mac: 01-0C-CD-04-00-13, conf_rev: 1, samples_per_second: 4800}
  N10: {appid: 0x4014, mac: 01-0C-CD-04-00-14, conf_rev: 1, samples_per_second: 4800}
  M11: {appid: 0x4015, mac: 01-0C-CD-04-00-15, conf_rev: 1, samples_per_second: 4800}
  N11: {appid: 0x4016, mac: 01-0C-CD-04-00-16, conf_rev: 1, samples_per_second: 4800}
  M12: {appid: 0x4017, mac: 01-0C-CD-04-00-17, conf_rev: 1, samples_per_second: 4800}
  N12: {appid: 0x4018, mac: 01-0C-CD-04-00-18, conf_rev: 1, samples_per_second: 4800}
  M13: {appid: 0x4019, mac: 01-0C-CD-04-00-19, conf_rev: 1, samples_per_second: 4800}
  N13: {appid: 0x401A, mac: 01-0C-CD-04-00-1A, conf_rev: 1, samples_per_second: 4800}
  M14: {appid: 0x401B, mac: 01-0C-CD-04-00-1B, conf_rev: 1, samples_per_second: 4800}
  N14: {appid: 0x401C, mac: 01-0C-CD-04-00-1C, conf_rev: 1, samples_per_second: 4800}
  M15: {appid: 0x401D, mac: 01-0C-CD-04-00-1D, conf_rev: 1, samples_per_second: 4800}
  N15: {appid: 0x401E, mac: 01-0C-CD-04-00-1E, conf_rev: 1, samples_per_second: 4800}
  M16: {appid: 0x401F, mac: 01-0C-CD-04-00-1F, conf_rev: 1, samples_per_second: 4800}
  N16: {appid: 0x4020, mac: 01-0C-CD-04-00-20, conf_rev: 1, samples_per_second: 4800}
  M17: {appid: 0x4021, mac: 01-0C-CD-04-00-21, conf_rev: 1, samples_per_second: 4800}
  N17: {appid: 0x4022, mac: 01-0C-CD-04-00-22, conf_rev: 1, samples_per_second: 4800}
  M18: {appid: 0x4023, mac: 01-0C-CD-04-00-23, conf_rev: 1, samples_per_second: 4800}
  N18: {appid: 0x4024, mac: 01-0C-CD-04-00-24, conf_rev: 1, samples_per_second: 4800}
  M19: {appid: 0x4025, mac: 01-0C-CD-04-00-25, conf_rev: 1, samples_per_second: 4800}
  N19: {appid: 0x4026, mac: 01-0C-CD-04-00-26, conf_rev: 1, samples_per_second: 4800}
  M20: {appid: 0x4027, mac: 01-0C-CD-04-00-27, conf_rev: 1, samples_per_second: 4800}
  N20: {appid: 0x4028, mac: 01-0C-CD-04-00-28, conf_rev: 1, samples_per_second: 4800}
  M21: {appid: 0x4029, mac: 01-0C-CD-04-00-29, conf_rev: 1, samples_per_second: 4800}
  N21: {appid: 0x402A, mac: 01-0C-CD-04-00-2A, conf_rev: 1, samples_per_second: 4800}
  M22: {appid: 0x402B, mac: 01-0C-CD-04-00-2B, conf_rev: 1, samples_per_second: 4800}
  N22: {appid: 0x402C, mac: 01-0C-CD-04-00-2C, conf_rev: 1, samples_per_second: 4800}
  M23: {appid: 0x402D, mac: 01-0C-CD-04-00-2D, conf_rev: 1, samples_per_second: 4800}
  N23: {appid: 0x402E, mac: 01-0C-CD-04-00-2E, conf_rev: 1, samples_per_second: 4800}
  M24: {appid: 0x402F, mac: 01-0C-CD-04-00-2F, conf_rev: 1, samples_per_second: 4800}
  N24: {appid: 0x4030, mac: 01-0C-CD-04-00-30, conf_rev: 1, samples_per_second: 4800}
  M25: {appid: 0x4031, mac: 01-0C-CD-04-00-31, conf_rev: 1, samples_per_second: 4800}
  N25: {appid: 0x4032, mac: 01-0C-CD-04-00-32, conf_rev: 1, samples_per_second: 4800}
  M26: {appid: 0x4033, mac: 01-0C-CD-04-00-33, conf_rev: 1, samples_per_second: 4800}
  N26: {appid: 0x4034, mac: 01-0C-CD-04-00-34, conf_rev: 1, samples_per_second: 4800}
  M27: {appid: 0x4035, mac: 01-0C-CD-04-00-35, conf_rev: 1, samples_per_second: 4800}
  N27: {appid: 0x4036, mac: 01-0C-CD-04-00-36, conf_rev: 1, samples_per_second: 4800}
  M28: {appid: 0x4037, mac: 01-0C-CD-04-00-37, conf_rev: 1, samples_per_second: 4800}
  N28: {appid: 0x4038, mac: 01-0C-CD-04-00-38, conf_rev: 1, samples_per_second: 4800}
  M29: {appid: 0x4039, mac: 01-0C-CD-04-00-39, conf_rev: 1, samples_per_second: 4800}
  N29: {appid: 0x403A, mac: 01-0C-CD-04-00-3A, conf_rev: 1, samples_per_second: 4800}
  M30: {appid: 0x403B, mac: 01-0C-CD-04-00-3B, conf_rev: 1, samples_per_second: 4800}
  N30: {appid: 0x403C, mac: 01-0C-CD-04-00-3C, conf_rev: 1, samples_per_second: 4800}
  M31: {appid: 0x403D, mac: 01-0C-CD-04-00-3D, conf_rev: 1, samples_per_second: 4800}
  N31: {appid: 0x403E, mac: 01-0C-CD-04-00-3E, conf_rev: 1, samples_per_second: 4800}
  M32: {appid: 0x403F, mac: 01-0C-CD-04-00-3F, conf_rev: 1, samples_per_second: 4800}
  N32: {appid: 0x4040, mac: 01-0C-CD-04-00-40, conf_rev: 1, samples_per_second: 4800}
  M33: {appid: 0x4041, mac: 01-0C-CD-04-00-41, conf_rev: 1, samples_per_second: 4800}
  N33: {appid: 0x4042, mac: 01-0C-CD-04-00-42, conf_rev: 1, samples_per_second: 4800}
  M34: {appid: 0x4043, mac: 01-0C-CD-04-00-43, conf_rev: 1, samples_per_second: 4800}
  N34: {appid: 0x4044, mac: 01-0C-CD-04-00-44, conf_rev: 1, samples_per_second: 4800}
  M35: {appid: 0x4045, mac: 01-0C-CD-04-00-45, conf_rev: 1, samples_per_second: 4800}
  N35: {appid: 0x4046, mac: 01-0C-CD-04-00-46, conf_rev: 1, samples_per_second: 4800}
  M36: {appid: 0x4047, mac: 01-0C-CD-04-00-47, conf_rev: 1, samples_per_second: 4800}
  N36: {appid: 0x4048, mac: 01-0C-CD-04-00-48, conf_rev: 1, samples_per_second: 4800}
  M37: {appid: 0x4049, mac: 01-0C-CD-04-00-49, conf_rev: 1, samples_per_second: 4800}
  N37: {appid: 0x404A, mac: 01-0C-CD-04-00-4A, conf_rev: 1, samples_per_second: 4800}
  M38: {appid: 0x404B, mac: 01-0C-CD-04-00-4B, conf_rev: 1, samples_per_second: 4800}
  N38: {appid: 0x404C, mac: 01-0C-CD-04-00-4C, conf_rev: 1, samples_per_second: 4800}
  M39: {appid: 0x404D, mac: 01-0C-CD-04-00-4D, conf_rev: 1, samples_per_second: 4800}
  N39: {appid: 0x404E, mac: 01-0C-CD-04-00-4E, conf_rev: 1, samples_per_second: 4800}
  M40: {appid: 0x404F, mac: 01-0C-CD-04-00-4F, conf_rev: 1, samples_per_second: 4800}
  N40: {appid: 0x4050, mac: 01-0C-CD-04-00-50, conf_rev: 1, samples_per_second: 4800}
  M41: {appid: 0x4051, mac: 01-0C-CD-04-00-51, conf_rev: 1, samples_per_second: 4800}
  N41: {appid: 0x4052, mac: 01-0C-CD-04-00-52, conf_rev: 1, samples_per_second: 4800}
  M42: {appid: 0x4053, mac: 01-0C-CD-04-00-53, conf_rev: 1, samples_per_second: 4800}
  N42: {appid: 0x4054, mac: 01-0C-CD-04-00-54, conf_rev: 1, samples_per_second: 4800}
  M43: {appid: 0x4055, mac: 01-0C-CD-04-00-55, conf_rev: 1, samples_per_second: 4800}
  N43: {appid: 0x4056, mac: 01-0C-CD-04-00-56, conf_rev: 1, samples_per_second: 4800}
  M44: {appid: 0x4057, mac: 01-0C-CD-04-00-57, conf_rev: 1, samples_per_second: 4800}
  N44: {appid: 0x4058, mac: 01-0C-CD-04-00-58, conf_rev: 1, samples_per_second: 4800}
  M45: {appid: 0x4059, mac: 01-0C-CD-04-00-59, conf_rev: 1, samples_per_second: 4800}
  N45: {appid: 0x405A, mac: 01-0C-CD-04-00-5A, conf_rev: 1, samples_per_second: 4800}
  M46: {appid: 0x405B, mac: 01-0C-CD-04-00-5B, conf_rev: 1, samples_per_second: 4800}
  N46: {appid: 0x405C, mac: 01-0C-CD-04-00-5C, conf_rev: 1, samples_per_second: 4800}
  M47: {appid: 0x405D, mac: 01-0C-CD-04-00-5D, conf_rev: 1, samples_per_second: 4800}
  N47: {appid: 0x405E, mac: 01-0C-CD-04-00-5E, conf_rev: 1, samples_per_second: 4800}
  M48: {appid: 0x405F, mac: 01-0C-CD-04-00-5F, conf_rev: 1, samples_per_second: 4800}
  N48: {appid: 0x4060, mac: 01-0C-CD-04-00-60, conf_rev: 1, samples_per_second: 4800}
  M49: {appid: 0x4061, mac: 01-0C-CD-04-00-61, conf_rev: 1, samples_per_second: 4800}
  N49: {appid: 0x4062, mac: 01-0C-CD-04-00-62, conf_rev: 1, samples_per_second: 4800}
  M50: {appid: 0x4063, mac: 01-0C-CD-04-00-63, conf_rev: 1, samples_per_second: 4800}
  N50: {appid: 0x4064, mac: 01-0C-CD-04-00-64, conf_rev: 1, samples_per_second: 4800}
  M51: {appid: 0x4065, mac: 01-0C-CD-04-00-65, conf_rev: 1, samples_per_second: 4800}
  N51: {appid: 0x4066, mac: 01-0C-CD-04-00-66, conf_rev: 1, samples_per_second: 4800}
  M52: {appid: 0x4067, mac: 01-0C-CD-04-00-67, conf_rev: 1, samples_per_second: 4800}
  N52: {appid: 0x4068, mac: 01-0C-CD-04-00-68, conf_rev: 1, samples_per_second: 4800}
  M53: {appid: 0x4069, mac: 01-0C-CD-04-00-69, conf_rev: 1, samples_per_second: 4800}
  N53: {appid: 0x406A, mac: 01-0C-CD-04-00-6A, conf_rev: 1, samples_per_second: 4800}
  M54: {appid: 0x406B, mac: 01-0C-CD-04-00-6B, conf_rev: 1, samples_per_second: 4800}
  N54: {appid: 0x406C, mac: 01-0C-CD-04-00-6C, conf_rev: 1, samples_per_second: 4800}
  M55: {appid: 0x406D, mac: 01-0C-CD-04-00-6D, conf_rev: 1, samples_per_second: 4800}
  N55: {appid: 0x406E, mac: 01-0C-CD-04-00-6E, conf_rev: 1, samples_per_second: 4800}
  M56: {appid: 0x406F, mac: 01-0C-CD-04-00-6F, conf_rev: 1, samples_per_second: 4800}
  N56: {appid: 0x4070, mac: 01-0C-CD-04-00-70, conf_rev: 1, samples_per_second: 4800}
  M57: {appid: 0x4071, mac: 01-0C-CD-04-00-71, conf_rev: 1, samples_per_second: 4800}
  N57: {appid: 0x4072, mac: 01-0C-CD-04-00-72, conf_rev: 1, samples_per_second: 4800}
  M58: {appid: 0x4073, mac: 01-0C-CD-04-00-73, conf_rev: 1, samples_per_second: 4800}
  N58: {appid: 0x4074, mac: 01-0C-CD-04-00-74, conf_rev: 1, samples_per_second: 4800}
  M59: {appid: 0x4075, mac: 01-0C-CD-04-00-75, conf_rev: 1, samples_per_second: 4800}
  N59: {appid: 0x4076, mac: 01-0C-CD-04-00-76, conf_rev: 1, samples_per_second: 4800}
  M60: {appid: 0x4077, mac: 01-0C-CD-04-00-77, conf_rev: 1, samples_per_second: 4800}
  N60: {appid: 0x4078, mac: 01-0C-CD-04-00-78, conf_rev: 1, samples_per_second: 4800}

lines:
  L01: &line
    voltage: 500 kV
    length: 200 km
    positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
    zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
    single_pole: true
    ends:
      M01: &leader
        ct: 2000 A
        overcurrent: {instantaneous: 30 kA, pickup: 3 kA, earth_pickup: 2 kA}
        distance: {}
        directional_earth: {pickup: 200 A, delay: 1500 ms}
        reclose: {role: leader}
      N01: &follower {<<: *leader, reclose: {role: follower}}
  L02: {<<: *line, ends: {M02: *leader, N02: *follower}}
  L03: {<<: *line, ends: {M03: *leader, N03: *follower}}
  L04: {<<: *line, ends: {M04: *leader, N04: *follower}}
  L05: {<<: *line, ends: {M05: *leader, N05: *follower}}
  L06: {<<: *line, ends: {M06: *leader, N06: *follower}}
  L07: {<<: *line, ends: {M07: *leader, N07: *follower}}
  L08: {<<: *line, ends: {M08: *leader, N08: *follower}}
  L09: {<<: *line, ends: {M09: *leader, N09: *follower}}
  L10: {<<: *line, ends: {M10: *leader, N10: *follower}}
  L11: {<<: *line, ends: {M11: *leader, N11: *follower}}
  L12: {<<: *line, ends: {M12: *leader, N12: *follower}}
  L13: {<<: *line, ends: {M13: *leader, N13: *follower}}
  L14: {<<: *line, ends: {M14: *leader, N14: *follower}}
  L15: {<<: *line, ends: {M15: *leader, N15: *follower}}
  L16: {<<: *line, ends: {M16: *leader, N16: *follower}}
  L17: {<<: *line, ends: {M17: *leader, N17: *follower}}
  L18: {<<: *line, ends: {M18: *leader, N18: *follower}}
  L19: {<<: *line, ends: {M19: *leader, N19: *follower}}
  L20: {<<: *line, ends: {M20: *leader, N20: *follower}}
  L21: {<<: *line, ends: {M21: *leader, N21: *follower}}
  L22: {<<: *line, ends: {M22: *leader, N22: *follower}}
  L23: {<<: *line, ends: {M23: *leader, N23: *follower}}
  L24: {<<: *line, ends: {M24: *leader, N24: *follower}}
  L25: {<<: *line, ends: {M25: *leader, N25: *follower}}
  L26: {<<: *line, ends: {M26: *leader, N26: *follower}}
  L27: {<<: *line, ends: {M27: *leader, N27: *follower}}
  L28: {<<: *line, ends: {M28: *leader, N28: *follower}}
  L29: {<<: *line, ends: {M29: *leader, N29: *follower}}
  L30: {<<: *line, ends: {M30: *leader, N30: *follower}}
  L31: {<<: *line, ends: {M31: *leader, N31: *follower}}
  L32: {<<: *line, ends: {M32: *leader, N32: *follower}}
  L33: {<<: *line, ends: {M33: *leader, N33: *follower}}
  L34: {<<: *line, ends: {M34: *leader, N34: *follower}}
  L35: {<<: *line, ends: {M35: *leader, N35: *follower}}
  L36: {<<: *line, ends: {M36: *leader, N36: *follower}}
  L37: {<<: *line, ends: {M37: *leader, N37: *follower}}
  L38: {<<: *line, ends: {M38: *leader, N38: *follower}}
  L39: {<<: *line, ends: {M39: *leader, N39: *follower}}
  L40: {<<: *line, ends: {M40: *leader, N40: *follower}}
  L41: {<<: *line, ends: {M41: *leader, N41: *follower}}
  L42: {<<: *line, ends: {M42: *leader, N42: *follower}}
  L43: {<<: *line, ends: {M43: *leader, N43: *follower}}
  L44: {<<: *line, ends: {M44: *leader, N44: *follower}}
  L45: {<<: *line, ends: {M45: *leader, N45: *follower}}
  L46: {<<: *line, ends: {M46: *leader, N46: *follower}}
  L47: {<<: *line, ends: {M47: *leader, N47: *follower}}
  L48: {<<: *line, ends: {M48: *leader, N48: *follower}}
  L49: {<<: *line, ends: {M49: *leader, N49: *follower}}
  L50: {<<: *line, ends: {M50: *leader, N50: *follower}}
  L51: {<<: *line, ends: {M51: *leader, N51: *follower}}
  L52: {<<: *line, ends: {M52: *leader, N52: *follower}}
  L53: {<<: *line, ends: {M53: *leader, N53: *follower}}
  L54: {<<: *line, ends: {M54: *leader, N54: *follower}}
  L55: {<<: *line, ends: {M55: *leader, N55: *follower}}
  L56: {<<: *line, ends: {M56: *leader, N56: *follower}}
  L57: {<<: *line, ends: {M57: *leader, N57: *follower}}
  L58: {<<: *line, ends: {M58: *leader, N58: *follower}}
  L59: {<<: *line, ends: {M59: *leader, N59: *follower}}
  L60: {<<: *line, ends: {M60: *leader, N60: *follower}}
