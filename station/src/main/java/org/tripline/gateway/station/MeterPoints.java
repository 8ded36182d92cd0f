package org.tripline.gateway.station;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Terminal;
import org.tripline.logic.measure.Readings;

/** The measurands of one terminal, each with the way to take it from the readings. */
public final class MeterPoints {
  /** Stands in for a rated voltage that the settings do not give. */
  private static final double USUAL_VOLTS = 20e3;

  private static final double FULL_SCALE_HERTZ = 2;
  private static final double FULL_SCALE_THD_PERCENT = 40;

  public final Map<Point, Function<Readings, Readings.Polar>> sources = new LinkedHashMap<>();

  /** Null without voltages. */
  public final @Nullable EnergyPoints energy;

  MeterPoints(DeviceBuilder device, int instance, Terminal terminal) {
    boolean withVoltages = !terminal.voltages().isEmpty();
    double amps = terminal.ratedAmps();
    double volts = Objects.requireNonNullElse(terminal.ratedVolts(), USUAL_VOLTS) / Math.sqrt(3);
    device.node("", "MMXU", instance, terminal.name());
    if (withVoltages) {
      one(device.measurand("TotW", 26, "active power", "W", 3 * volts * amps), Readings::watts);
      one(
          device.measurand("TotVAr", 27, "reactive power", "var", 3 * volts * amps),
          Readings::vars);
    }
    Point frequency = device.measurand("Hz", 28, "frequency", "Hz", FULL_SCALE_HERTZ);
    one(frequency, Readings::hertz);
    if (withVoltages) {
      three(
          device.measurands("PhV", Cdc.WYE, 23, "voltage", "V", volts),
          (readings, i) -> readings.voltages().get(i).value());
    }
    three(
        device.measurands("A", Cdc.WYE, 20, "current", "A", amps),
        (readings, i) -> readings.currents().get(i).value());
    if (withVoltages) {
      one(
          device.apart(
              () -> device.measurand("TotVA", 72, "apparent power", "VA", 3 * volts * amps)),
          Readings::voltAmps);
      one(
          device.apart(
              () ->
                  device.measurand(
                      "TotPF", 73, "power factor, with the sign of the active power", "", 1)),
          Readings::powerFactor);
      three(
          device.apart(
              () -> device.measurands("PPV", Cdc.DEL, 74, "voltage", "V", Math.sqrt(3) * volts)),
          (readings, i) -> readings.lineVoltages().get(i));
    }
    energy = withVoltages ? EnergyPoints.add(device, instance, terminal.name()) : null;
    device.node("", "MSQI", instance, terminal.name());
    three(
        device.measurands("SeqA", Cdc.SEQ, 30, "current", "A", amps),
        (readings, i) -> readings.currentSequences().get(i));
    if (withVoltages) {
      three(
          device.measurands("SeqV", Cdc.SEQ, 33, "voltage", "V", volts),
          (readings, i) -> readings.voltageSequences().get(i));
    }
    device.node("", "MHAI", instance, terminal.name());
    device.alias("Hz", Cdc.MV, frequency);
    three(
        device.measurands("ThdA", Cdc.WYE, 40, "current THD", "%", FULL_SCALE_THD_PERCENT),
        (readings, i) -> plain(readings.currents().get(i).thdPercent()));
    if (withVoltages) {
      three(
          device.measurands("ThdPhV", Cdc.WYE, 43, "voltage THD", "%", FULL_SCALE_THD_PERCENT),
          (readings, i) -> plain(readings.voltages().get(i).thdPercent()));
    }
  }

  private void one(Point point, ToDoubleFunction<Readings> source) {
    sources.put(point, readings -> plain(source.applyAsDouble(readings)));
  }

  private void three(List<Point> points, BiFunction<Readings, Integer, Readings.Polar> source) {
    IntStream.range(0, 3)
        .forEach(i -> sources.put(points.get(i), readings -> source.apply(readings, i)));
  }

  private static Readings.Polar plain(double number) {
    return new Readings.Polar(number, 0);
  }
}
