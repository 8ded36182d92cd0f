package org.tripline.gateway.estimate;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.tripline.gateway.settings.GridSettings;
import org.tripline.grid.CaseReader;
import org.tripline.grid.Grid;
import org.tripline.grid.SequenceData;
import org.tripline.input.BadInputException;

/** The case of the settings, checked against them. */
public final class Network {
  /** The network as it stands, or why that is not known. */
  record State(Set<String> openBranches, Map<Integer, Load> loads, @Nullable String stale) {}

  record Load(double megawatts, double megavars) {
    Load plus(Load other) {
      return new Load(megawatts + other.megawatts, megavars + other.megavars);
    }
  }

  final GridSettings settings;
  final SequenceData sequence;

  private final Grid base;

  /** Reads the files, logs their warnings, and refuses a bus or branch that the case lacks. */
  public Network(GridSettings settings) {
    this.settings = settings;
    base =
        CaseReader.read(
            settings.caseFile(),
            warning -> LoggerFactory.getLogger(Network.class).warn("{}", warning));
    sequence =
        settings.sequence() == null
            ? new SequenceData(base)
            : SequenceData.read(settings.sequence(), base);
    try {
      Map<Grid.Branch, String> tied = new HashMap<>();
      for (String name : settings.branches().keySet()) {
        String twin = tied.put(base.branch(name), name);
        if (twin != null) {
          throw new BadInputException(twin + " and " + name + " are one branch. Name it once.");
        }
      }
      settings.watch().forEach(base::indexOf);
      settings.loads().keySet().forEach(bus -> base.indexOf(Integer.parseInt(bus)));
    } catch (BadInputException unknown) {
      throw new BadInputException(
          settings.caseFile(), "does not fit 'grid' in the settings: " + unknown.getMessage());
    }
  }

  /** One branch may be kept in, as it was before its fault. */
  Grid grid(State state, @Nullable String keptIn) {
    Grid grid = base;
    for (String branch : state.openBranches()) {
      grid = branch.equals(keptIn) ? grid : grid.without(branch);
    }
    for (Map.Entry<Integer, Load> load : state.loads().entrySet()) {
      grid = grid.withLoad(load.getKey(), load.getValue().megawatts(), load.getValue().megavars());
    }
    return grid;
  }

  Optional<String> branchOf(String line) {
    return settings.branches().entrySet().stream()
        .filter(branch -> line.equals(branch.getValue().line()))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
