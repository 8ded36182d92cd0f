package org.tripline.gateway.function;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.trip.Cause;

/**
 * What a function needs and gives, as data.
 *
 * @param name such as "undervoltage stage 1"; no other function at its place has it
 * @param terminal the one on whose own samples it runs, or {@link #ZONE} for the aligned ones
 * @param voltagesAt the terminals whose voltages it reads
 * @param inputs by names that no other input of the zone has
 * @param causes by which it can trip
 * @param gauges one for each element in force that compares a quantity with a limit
 * @param summary its settings in words
 * @param locatesOverKm the length along which it reports and locates faults, if it does
 * @param plane its shapes in the R-X plane of its terminal, if it measures impedance
 * @param parameters its main settings, for SCADA
 */
public record Declaration(
    String name,
    int terminal,
    Set<Integer> voltagesAt,
    Map<String, GooseStatus> inputs,
    List<Link> links,
    List<ControlBlock> sends,
    List<Output> outputs,
    List<Measurand> measurands,
    List<Cause> causes,
    List<Plot> plots,
    List<Gauge> gauges,
    List<String> summary,
    @Nullable Double locatesOverKm,
    @Nullable Plane plane,
    List<Parameter> parameters) {

  /** In place of a terminal's number: the zone as a whole. */
  public static final int ZONE = -1;

  private static final Set<String> FAULT_NODES = Set.of("PDIF", "PDIS", "PIOC", "PTOC");

  /**
   * A whole message of another gateway.
   *
   * @param whenInvalid the alarm while its sender marks it so
   * @param consequence ends each of its alarms
   * @param checksums what its first numbers must be, by the settings that each covers
   */
  public record Link(
      String peer,
      ControlBlock block,
      String whenInvalid,
      String consequence,
      Map<String, Long> checksums) {}

  /**
   * Whether it trips for short circuits, as overcurrent and distance do and load shedding does not.
   */
  public boolean clearsFaults() {
    return !causes.isEmpty()
        && outputs.stream()
            .map(Output::address)
            .anyMatch(address -> address != null && FAULT_NODES.contains(address.lnClass()));
  }

  public static Builder of(String name, int terminal) {
    return new Builder(name, terminal);
  }

  /** Gathers a declaration. What is not given is empty. */
  public static final class Builder {
    private final String name;
    private final int terminal;
    private final Set<Integer> voltagesAt = new HashSet<>();
    private final Map<String, GooseStatus> inputs = new LinkedHashMap<>();
    private final List<Link> links = new ArrayList<>();
    private final List<ControlBlock> sends = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final List<Measurand> measurands = new ArrayList<>();
    private final List<Cause> causes = new ArrayList<>();
    private final List<Plot> plots = new ArrayList<>();
    private final List<Gauge> gauges = new ArrayList<>();
    private final List<String> summary = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private @Nullable Double locatesOverKm;
    private @Nullable Plane plane;

    private Builder(String name, int terminal) {
      this.name = name;
      this.terminal = terminal;
    }

    public Builder readsVoltagesAt(int number) {
      voltagesAt.add(number);
      return this;
    }

    /** One that is not set is left out, and reads as unknown. */
    public Builder input(String inputName, @Nullable GooseStatus status) {
      if (status != null) {
        inputs.put(inputName, status);
      }
      return this;
    }

    public Builder hears(Link link) {
      links.add(link);
      return this;
    }

    public Builder sends(ControlBlock block) {
      sends.add(block);
      return this;
    }

    public Builder output(Output output) {
      outputs.add(output);
      return this;
    }

    public Builder measures(Measurand measurand) {
      measurands.add(measurand);
      return this;
    }

    public Builder tripsBy(Cause cause) {
      causes.add(cause);
      return this;
    }

    public Builder plot(Plot plot) {
      plots.add(plot);
      return this;
    }

    public Builder gauge(Gauge gauge) {
      gauges.add(gauge);
      return this;
    }

    public Builder says(String line) {
      summary.add(line);
      return this;
    }

    public Builder shows(Parameter parameter) {
      parameters.add(parameter);
      return this;
    }

    public Builder locatesOver(double km) {
      locatesOverKm = km;
      return this;
    }

    public Builder plane(Plane shapes) {
      plane = shapes;
      return this;
    }

    public Declaration build() {
      return new Declaration(
          name,
          terminal,
          voltagesAt,
          inputs,
          links,
          sends,
          outputs,
          measurands,
          causes,
          plots,
          gauges,
          summary,
          locatesOverKm,
          plane,
          parameters);
    }
  }
}
