package org.tripline.gateway.mms;

import static org.tripline.gateway.server.Facts.nanos;
import static org.tripline.gateway.server.Facts.seconds;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.server.Facts;
import org.tripline.gateway.settings.MmsSettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Controls;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.station.Station;

/** What a server with these settings offers, read from the directory that it would serve. */
public final class MmsProfile {
  /** The standard's names of the bits of OptFlds and TrgOps, from bit 1. */
  private static final List<String> FIELDS =
      List.of(
          "sequence-number",
          "report-time-stamp",
          "reason-for-inclusion",
          "data-set-name",
          "data-reference",
          "buffer-overflow",
          "entryID",
          "conf-revision");

  private static final List<String> TRIGGERS =
      List.of("data-change", "quality-change", "data-update", "integrity", "general-interrogation");

  private final Settings all;
  private final MmsSettings settings;

  /** Whether each path below a node, such as BR/brcbEvents01/GI, takes a write in any node. */
  private final Map<String, Boolean> writable = new LinkedHashMap<>();

  /** The model must be one that no running gateway uses. */
  public MmsProfile(Settings all, Model model, MmsSettings settings) {
    this.all = all;
    this.settings = settings;
    Station station = new Station(model, new Journal(1, 1));
    Marks marks = new Marks();
    Controls controls = new Controls(station, marks, all.operation(), operation -> {}, zone -> {});
    Scada idle = new Scada(all, station, controls, marks, new Alarms(alarm -> {}), Path.of(""));
    Directory directory =
        new Directory(idle, new Commands(controls, settings.controls(), () -> 0), () -> 0);
    for (String domain : directory.domains()) {
      directory
          .variables(domain)
          .filter(name -> name.path().size() == 2)
          .map(name -> directory.find(name).orElseThrow())
          .forEach(constraint -> note(constraint.name(), constraint));
    }
  }

  private void note(String path, Variable variable) {
    writable.merge(path, !variable.writer().equals(Variable.READ_ONLY), Boolean::logicalOr);
    variable.parts().forEach(part -> note(path + "/" + part.name(), part));
  }

  /** The paths below any node that fit a regular expression: all, or those that take a write. */
  public List<String> variables(String expression, boolean onlyWritable) {
    Pattern pattern = Pattern.compile(expression);
    return writable.entrySet().stream()
        .filter(
            path -> (path.getValue() || !onlyWritable) && pattern.matcher(path.getKey()).matches())
        .map(Map.Entry::getKey)
        .toList();
  }

  public boolean takesCommands() {
    return settings.controls() != ControlModel.OFF;
  }

  /** The service is named as an {@link MmsService} is, or would be. */
  public boolean offers(String service) {
    return Arrays.stream(MmsService.values()).anyMatch(offered -> offered.name().equals(service));
  }

  /** The names of ISO 9506, by their bit in Initiate. */
  public SortedMap<Integer, String> services() {
    SortedMap<Integer, String> names = new TreeMap<>();
    for (MmsService service : MmsService.values()) {
      names.put(
          service.bit,
          Pattern.compile("_(.)")
              .matcher(service.name().toLowerCase(Locale.ROOT))
              .replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT)));
    }
    return names;
  }

  public static List<String> optionalFields(boolean buffered) {
    return named(FIELDS, ReportOptions.possibleFields(buffered));
  }

  public static List<String> triggers() {
    return named(TRIGGERS, ReportOptions.TRIGGERS);
  }

  /** By topic, then by subject. */
  public Map<String, Map<String, String>> facts() {
    Map<String, Map<String, String>> topics = new LinkedHashMap<>();
    topics.put("Association", association().bySubject());
    topics.put("Data and data sets", data().bySubject());
    topics.put("Reports", reports().bySubject());
    topics.put("Setting groups", settingGroups().bySubject());
    topics.put("Control", control().bySubject());
    topics.put("Files", files().bySubject());
    return topics;
  }

  private Facts association() {
    double idleSeconds = settings.idleTimeoutSeconds();
    return Facts.of(settings)
        .add("Selectors and AP title", "Any are taken")
        .add("ACSE authentication", "A password is ignored")
        .add("Smallest PDU, octets", Initiation.LEAST_PDU_BYTES)
        .add("Largest PDU, octets", Initiation.MOST_PDU_BYTES)
        .add("Most outstanding requests", Initiation.OUTSTANDING_REQUESTS)
        .add("Deepest nesting of data", Initiation.NESTING_LEVELS)
        .add("Time to associate", seconds(Math.min(Connection.HANDSHAKE_NANOS / 1e9, idleSeconds)))
        .add("Longest silence of a client with no report enabled", seconds(idleSeconds))
        .add(
            "A lost connection is found within",
            seconds(Math.min(Liveness.MOST_SECONDS, 2 * idleSeconds)));
  }

  private Facts data() {
    return new Facts()
        .add("Functional constraints", String.join(", ", variables("\\w+", false)))
        .add("Constraints under which anything takes a write", String.join(", ", steps(".*", 0)))
        .add("Quality bits that are set", "Validity (good or invalid), and test")
        .add("Time quality", "ClockNotSynchronized marks a time that is not synchronised")
        .add("Alternate access", "By component. The model has no arrays")
        .add("Data sets that clients may define", VariableLists.LIMIT_DEFINED)
        .add("More data sets for each association", VariableLists.LIMIT_DEFINED)
        .add("Most members of a data set", VariableLists.LIMIT_MEMBERS)
        .add(
            "Life of a client's data set",
            "Until a restart, or a reload that changes the model's names or types or the server's own settings. One with @ ends with its association");
  }

  private Facts reports() {
    return new Facts()
        .add("Trigger conditions", String.join(", ", triggers()))
        .add("Optional fields, buffered", String.join(", ", optionalFields(true)))
        .add("Optional fields, unbuffered", String.join(", ", optionalFields(false)))
        .add("Writable in a buffered block", String.join(", ", steps("BR/.*", 2)))
        .add("Writable in an unbuffered block", String.join(", ", steps("RP/.*", 2)))
        .add(
            "A change of these purges the buffer",
            Arrays.stream(ReportOptions.Purging.values())
                .map(each -> each.attribute)
                .collect(Collectors.joining(", ")))
        .add("Segmentation", "A report that is too large for the PDU is segmented")
        .add(
            "Buffer",
            "The newest ",
            all.journal().buffer(),
            " events, which outlast a restart, and ",
            IntegrityReports.LIMIT_KEPT,
            " integrity reports for each block, which do not")
        .add("An unknown or purged EntryID", "Refused, with object-value-invalid")
        .add(
            "ResvTms unless a client writes another",
            seconds(ReportControl.DEFAULT_RESERVATION_SECONDS))
        .add("Resolution of BufTm and IntgPd", nanos(Association.LOOK_MILLIS * 1_000_000));
  }

  private Facts settingGroups() {
    List<String> attributes =
        variables("SP/SGCB/\\w+", false).stream().map(path -> path.split("/", -1)[2]).toList();
    return new Facts()
        .add(
            "Attributes of the SGCB",
            attributes.isEmpty() ? "The model has no SGCB" : String.join(", ", attributes))
        .add("Editing", "Settings are edited only in the settings file");
  }

  private Facts control() {
    return new Facts()
        .add(
            "Commands",
            settings.controls().name().toLowerCase(Locale.ROOT),
            ", by the key mms.controls. No client can change a ctlModel")
        .add("Operates for each selection", 1)
        .add("Test flag", "Taken only in a test mode")
        .add("Origin", "Every category is taken, and journalled with the client's address")
        .add("Most commands a second", Controls.LIMIT_A_SECOND);
  }

  private static Facts files() {
    return new Facts()
        .add("Folder", RecordFiles.FOLDER, ", which holds the disturbance records and is read-only")
        .add("Open files for each association", RecordFiles.LIMIT_OPEN);
  }

  /** That step of each writable path that fits. */
  private List<String> steps(String expression, int index) {
    return variables(expression, true).stream()
        .map(path -> path.split("/", -1)[index])
        .distinct()
        .toList();
  }

  private static List<String> named(List<String> names, int bits) {
    return IntStream.range(0, names.size())
        .filter(i -> (bits >> (i + 1) & 1) != 0)
        .mapToObj(names::get)
        .toList();
  }
}
