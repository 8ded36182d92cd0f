package org.tripline.gateway.station;

import java.util.List;
import org.tripline.goose.ControlBlock;

/**
 * A zone, the system or the grid. Its MMS domain is the IED's name and then its instance.
 *
 * @param nodes LLN0 first
 */
public record LogicalDevice(
    String instance,
    List<LogicalNode> nodes,
    List<DataSet> dataSets,
    List<ReportBlock> reports,
    List<GooseBlock> gooses) {
  public List<DataSet> dataSetsOf(LogicalNode node) {
    return dataSets.stream().filter(set -> set.holder().equals(node.name())).toList();
  }

  public List<ReportBlock> reportsOf(LogicalNode node) {
    return reports.stream().filter(block -> block.dataSet().holder().equals(node.name())).toList();
  }

  /** Report control blocks, one for each client, named with 01, 02 and so on after the name. */
  public record ReportBlock(String name, DataSet dataSet, boolean buffered, int instances) {
    /** The same for the same members, so that a client notices when a reload changes them. */
    public long confRev() {
      return 1L
          + (dataSet.members().stream()
                  .map(member -> member.node().name() + member.object().name())
                  .toList()
                  .hashCode()
              >>> 2);
    }
  }

  /** A GOOSE control block, named like its data set. */
  public record GooseBlock(ControlBlock block, DataSet dataSet) {}
}
