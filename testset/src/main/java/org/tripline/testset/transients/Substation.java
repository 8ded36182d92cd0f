package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.tripline.testset.transients.TransformerData.Winding;

/**
 * The primary plant of examples/substation.yaml, solved in the time domain for as long as it is
 * asked. It starts under load, with North and T1 on section I and the coupler closed. Lines and
 * cables are travelling waves, which keeps each network small. It belongs to one thread.
 */
public final class Substation implements Plant {
  /** Where a fault can be. A line's is at 40 % from the station, and a cable's at its far end. */
  public enum Place {
    NORTH_LINE,
    SOUTH_LINE,
    SECTION_I,
    SECTION_II,
    T1_HIGH,
    T1_LOW,
    T2_HIGH,
    T2_LOW,
    MILL,
    MARKET,
    FARMS,
    FOREST
  }

  static final double HERTZ = 50;

  private static final double OMEGA = 2 * Math.PI * HERTZ;
  private static final int STEPS_A_SAMPLE = 4;
  private static final double STEP_SECONDS = 1.0 / SAMPLES_PER_SECOND / STEPS_A_SAMPLE;
  private static final double HIGH_VOLTS = 220e3;
  private static final double LOW_VOLTS = 20e3;
  private static final double PEAK_VOLTS = 1.03 * HIGH_VOLTS * Math.sqrt(2.0 / 3);
  private static final double FAULT_SHARE = 0.4;

  /** A secondary arc's last voltage, of the peak to earth. */
  private static final double ARC_SHARE = 0.04;

  /** A busbar's leakage, which lets a dead one's voltage fall. */
  private static final double BUS_SIEMENS = 1e-6;

  /** Stands for a mode in which no current flows. */
  private static final double OPEN_OHMS = 1e9;

  private static final double CABLE_KM = 10;
  private static final double CORE_BALANCE_AMPS = 100;
  private static final double LOAD_TANGENT = 0.3;

  /** The coil's current, of the cables' capacitive current, and its losses, of its reactance. */
  private static final double COIL_TUNING = 1.08;

  private static final double COIL_LOSS = 0.04;

  private static final Modes OVERHEAD =
      new Modes.Balanced(
          new LineSystem.Sequence(0.06, 1.0, 11.5, 0, 0),
          new LineSystem.Sequence(0.25, 3.2, 7.5, 0, 0));
  private static final Modes.Balanced CABLE =
      new Modes.Balanced(
          new LineSystem.Sequence(0.08, 0.35, 300, 0, 0),
          new LineSystem.Sequence(0.4, 1.0, 300, 0, 0));
  private static final TransformerData T1 =
      new TransformerData(
          63e6,
          HIGH_VOLTS,
          LOW_VOLTS,
          Winding.EARTHED_STAR,
          Winding.EARTHED_STAR,
          0.12,
          0.05,
          1.2,
          0.3);
  private static final TransformerData T2 =
      new TransformerData(
          40e6, HIGH_VOLTS, LOW_VOLTS, Winding.EARTHED_STAR, Winding.DELTA, 0.12, 0.05, 1.2, 0.3);

  /** The two sections, two lines, and for each transformer its sides, a bus and two cables. */
  private static final int NODES = 3 * 4 + 2 * (3 * 5 + Transformer.NODES);

  private static final int[] SECTIONS = {0, 3};

  private record Source(Coil coil, double leadRadians) {}

  private final SplittableRandom random = new SplittableRandom(1);
  private final Network yard = new Network(NODES);
  private final List<Network> networks = new ArrayList<>(List.of(yard));
  private final List<Source> sources = new ArrayList<>();
  private final List<Coil> coils = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();
  private final List<Transformer> transformers = new ArrayList<>();
  private final Map<Place, FaultPoint> points = new EnumMap<>(Place.class);
  private final Map<String, StationBreaker> breakers = new LinkedHashMap<>();
  private final List<StationMeter> meters = new ArrayList<>();
  private final double[] sample;
  private int usedNodes = 3 * SECTIONS.length;
  private long step;

  public Substation() {
    for (int section = 0; section < SECTIONS.length; section++) {
      yard.branch(SECTIONS[section], Network.EARTH, BUS_SIEMENS, BUS_SIEMENS);
    }
    points.put(Place.SECTION_I, new FaultPoint(yard, SECTIONS[0]));
    points.put(Place.SECTION_II, new FaultPoint(yard, SECTIONS[1]));
    addLine("North", Place.NORTH_LINE, 0, 80, 14);
    addLine("South", Place.SOUTH_LINE, 1, 60, 0);
    StationBreaker coupler = addBreaker("Coupler", yard, SECTIONS[0], SECTIONS[1]);
    addMeter(new StationMeter.Site(coupler, yard, SECTIONS[0], 2000, HIGH_VOLTS));

    int town = addTransformer("T1", T1, 0, Place.T1_HIGH, Place.T1_LOW);
    addCable("Mill", Place.MILL, town, 17e6);
    addCable("Market", Place.MARKET, town, 14e6);
    int rural = addTransformer("T2", T2, 1, Place.T2_HIGH, Place.T2_LOW);
    addCable("Farms", Place.FARMS, rural, 12e6);
    addCable("Forest", Place.FOREST, rural, 9e6);
    addEarthingCoil(rural, 2 * CABLE_KM);

    sample = new double[meters.size() * StationMeter.CHANNELS.size()];
    step = -Math.round(2 * Scenario.RISE_SECONDS / STEP_SECONDS);
    while (step < -STEPS_A_SAMPLE) {
      advance();
    }
  }

  /** Each has a stream of its name, and the channels are in this order. */
  public List<String> breakers() {
    return List.copyOf(breakers.keySet());
  }

  public StationBreaker breaker(String name) {
    return Objects.requireNonNull(breakers.get(name), name);
  }

  /**
   * The eight of 9-2LE. IN is the star point's CT at an earthed winding, and else a core-balance
   * CT.
   */
  @Override
  public List<String> channels() {
    return breakers.keySet().stream()
        .flatMap(name -> StationMeter.CHANNELS.stream().map(channel -> name + " " + channel))
        .toList();
  }

  @Override
  public double[] next() {
    for (int i = 0; i < STEPS_A_SAMPLE; i++) {
      advance();
    }
    for (int meter = 0; meter < meters.size(); meter++) {
      meters.get(meter).read(sample, meter * StationMeter.CHANNELS.size());
    }
    return sample;
  }

  @Override
  public void open(String breaker, double afterSeconds) {
    breaker(breaker).open(StationBreaker.ALL_POLES, afterSeconds);
  }

  /** The time of the last sample. */
  public double seconds() {
    return step * STEP_SECONDS;
  }

  /** The fault's own place is not used, and only on a line does an arc go out. */
  public void strike(Place place, Fault fault) {
    point(place).strike(fault);
  }

  /** Takes every fault away, and frees and opens a stuck breaker. */
  public void repair() {
    points.values().forEach(FaultPoint::clear);
    breakers.values().forEach(StationBreaker::repair);
    meters.forEach(StationMeter::relax);
  }

  private FaultPoint point(Place place) {
    return Objects.requireNonNull(points.get(place));
  }

  private void addLine(String name, Place place, int section, double km, double leadDegrees) {
    int near = takeNodes(3);
    Network middle = addNetwork(3);
    Network far = addNetwork(6);
    addSection(OVERHEAD, FAULT_SHARE * km, yard, near, middle);
    addSection(OVERHEAD, (1 - FAULT_SHARE) * km, middle, 0, far);
    Coil grid = addCoil(far, 3, new double[] {2, 2.5}, new double[] {22, 26});
    sources.add(new Source(grid, Math.toRadians(leadDegrees)));

    StationBreaker own = addBusbarBreaker(name, section, near);
    addMeter(new StationMeter.Site(own, yard, near, 1200, HIGH_VOLTS));
    StationBreaker other = addBreaker(name + "Far", far, 3, 0);
    addMeter(new StationMeter.Site(other, far, 0, 1200, HIGH_VOLTS));
    points.put(
        place,
        new FaultPoint(
            middle,
            0,
            phase -> !own.conducts(phase) && !other.conducts(phase),
            ARC_SHARE * PEAK_VOLTS));
  }

  /** Returns where the nodes of its 20 kV bus start. */
  private int addTransformer(
      String name, TransformerData data, int section, Place highSide, Place lowSide) {
    int high = takeNodes(3);
    int low = takeNodes(3);
    int bus = takeNodes(3);
    int[] firsts = {high, low, takeNodes(Transformer.NODES)};
    transformers.add(new Transformer(data, yard, firsts, new double[3], HERTZ, STEP_SECONDS));
    yard.branch(bus, Network.EARTH, BUS_SIEMENS, BUS_SIEMENS);
    FaultPoint atHigh = new FaultPoint(yard, high);
    FaultPoint atLow = new FaultPoint(yard, low);
    points.put(highSide, atHigh);
    points.put(lowSide, atLow);

    // A star point's CT measures from earth into the winding.
    StationBreaker in = addBusbarBreaker(name + "H", section, high);
    addMeter(
        new StationMeter.Site(in, yard, high, 300, HIGH_VOLTS),
        300,
        () -> atHigh.earthAmps() - residualAmps(in));
    StationBreaker out = addBreaker(name + "L", yard, low, bus);
    StationMeter.Site site = new StationMeter.Site(out, yard, bus, 2000, LOW_VOLTS);
    if (data.low() == Winding.EARTHED_STAR) {
      addMeter(site, site.amps(), () -> atLow.earthAmps() + residualAmps(out));
    } else {
      addMeter(site);
    }
    return bus;
  }

  /** Its load has no path to earth, like the delta of a distribution transformer. */
  private void addCable(String name, Place place, int bus, double watts) {
    int head = takeNodes(3);
    Network end = addNetwork(3);
    addSection(CABLE, CABLE_KM, yard, head, end);
    double siemens = watts / (LOW_VOLTS * LOW_VOLTS);
    end.branch(0, Network.EARTH, siemens / 2, 0);
    double tangent = 2 * LOAD_TANGENT;
    double ohms = 2 / siemens / (1 + tangent * tangent);
    addCoil(end, 0, new double[] {ohms, OPEN_OHMS}, new double[] {tangent * ohms, 0});
    points.put(place, new FaultPoint(end, 0));
    addMeter(new StationMeter.Site(addBreaker(name, yard, bus, head), yard, bus, 1000, LOW_VOLTS));
  }

  private void addEarthingCoil(int bus, double cableKm) {
    double ohms = 1 / (COIL_TUNING * OMEGA * 1e-9 * CABLE.zero().nanofarads() * cableKm);
    addCoil(yard, bus, new double[] {OPEN_OHMS, COIL_LOSS * ohms}, new double[] {0, ohms});
  }

  private int takeNodes(int count) {
    usedNodes += count;
    return usedNodes - count;
  }

  private Network addNetwork(int nodes) {
    Network network = new Network(nodes);
    networks.add(network);
    return network;
  }

  private void addSection(Modes modes, double km, Network from, int first, Network to) {
    sections.add(
        new Section(modes, km, new Network[] {from, to}, new int[] {first, 0}, STEP_SECONDS));
  }

  /** Impedances are {aerial, zero}, to earth. */
  private Coil addCoil(Network network, int first, double[] ohms, double[] reactanceOhms) {
    double[] henries = {reactanceOhms[0] / OMEGA, reactanceOhms[1] / OMEGA};
    Coil coil =
        new Coil(
            network,
            first,
            Network.EARTH,
            ohms,
            henries,
            STEP_SECONDS,
            LineSimulator.SOURCE_WEIGHT);
    coils.add(coil);
    return coil;
  }

  private StationBreaker addBreaker(String name, Network network, int from, int to) {
    breakers.put(name, new StationBreaker(network, new int[] {from}, 0, to, this::seconds));
    return breaker(name);
  }

  private StationBreaker addBusbarBreaker(String name, int section, int to) {
    breakers.put(name, new StationBreaker(yard, SECTIONS, section, to, this::seconds));
    return breaker(name);
  }

  private void addMeter(StationMeter.Site site) {
    addMeter(site, CORE_BALANCE_AMPS, () -> residualAmps(site.breaker()));
  }

  private void addMeter(
      StationMeter.Site site, double neutralRatedAmps, DoubleSupplier neutralAmps) {
    meters.add(new StationMeter(site, neutralRatedAmps, neutralAmps, random, STEP_SECONDS));
  }

  private static double residualAmps(StationBreaker breaker) {
    return breaker.amps(0) + breaker.amps(1) + breaker.amps(2);
  }

  private void advance() {
    step++;
    double seconds = seconds();
    // The sources rise smoothly and then stand for as long again, which leaves a steady state.
    double x = Math.min(1, 2 + seconds / Scenario.RISE_SECONDS);
    double peakVolts = PEAK_VOLTS * x * x * x * (10 - 15 * x + 6 * x * x);
    double radians = 2 * Math.PI * (HERTZ * seconds % 1);
    for (Source source : sources) {
      source.coil().setEmf(peakVolts, radians + source.leadRadians());
    }
    coils.forEach(Coil::inject);
    sections.forEach(Section::inject);
    transformers.forEach(Transformer::inject);
    networks.forEach(Network::solve);
    for (FaultPoint point : points.values()) {
      point.step(seconds);
    }
    coils.forEach(Coil::update);
    sections.forEach(Section::update);
    transformers.forEach(Transformer::update);
    for (StationBreaker breaker : breakers.values()) {
      breaker.step(seconds);
    }
    meters.forEach(StationMeter::step);
  }
}
