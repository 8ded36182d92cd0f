package org.tripline.gateway.conformance;

import java.util.List;
import java.util.function.Predicate;
import org.tripline.gateway.mms.MmsProfile;

/**
 * The ACSI statements of IEC 61850-7-2. Each row says which MMS service and which variable IEC
 * 61850-8-1 maps it to, and the server's own tables give the answer.
 */
final class Pics {
  /** What no part of a gateway has a table for, since none does it. */
  private static final Predicate<Subject> ABSENT = Pics::never;

  private static final Predicate<Subject> BROWSE = offers("GET_NAME_LIST");
  private static final Predicate<Subject> READ = offers("READ");
  private static final Predicate<Subject> TYPES = offers("GET_VARIABLE_ACCESS_ATTRIBUTES");
  private static final Predicate<Subject> LISTS = offers("GET_NAMED_VARIABLE_LIST_ATTRIBUTES");
  private static final Predicate<Subject> RELEASE = offers("CONCLUDE");
  private static final Predicate<Subject> FILES =
      offers("FILE_OPEN").and(offers("FILE_READ")).and(offers("FILE_CLOSE"));
  private static final Predicate<Subject> PUBLISHES = reads("GO/.*");
  private static final Predicate<Subject> SUBSCRIBES = Pics::subscribes;
  private static final Predicate<Subject> SAMPLES = Pics::samples;
  private static final Predicate<Subject> LOGS = offers("READ_JOURNAL");
  private static final Predicate<Subject> CONTROLS = controls(1, 2, 3, 4);

  private final Subject subject;
  private final Statement statement;
  private Statement.Table table;

  Pics(Subject subject, Statement statement) {
    this.subject = subject;
    this.statement = statement;
    table = statement.table();
  }

  void write() {
    basic();
    models();
    services();
    statement
        .heading("MMS services")
        .paragraph("The server announces these when a client associates, and serves no others.");
    Statement.Table mms = statement.table("Bit", "Service");
    subject.mms().services().forEach(mms::row);
    mms.end();
  }

  private void basic() {
    begin("ACSI basic conformance", "Role or mapping");
    row("B11", "Server of a two-party association", READ);
    row("B12", "Client of a two-party association", ABSENT);
    row("B21", "Mapping of IEC 61850-8-1", READ);
    row("B22", "Mapping of IEC 61850-9-1", ABSENT);
    row("B23", "Mapping of IEC 61850-9-2", SAMPLES);
    row("B31", "GOOSE publisher", PUBLISHES);
    row("B32", "GOOSE subscriber", SUBSCRIBES);
    row("B41", "Sampled value publisher on the process bus", reads("(MS|US)/.*"));
    row("B42", "Sampled value subscriber", SAMPLES);
    table.end();
  }

  private void models() {
    begin("ACSI models", "Model");
    row("M1", "Logical device", BROWSE);
    row("M2", "Logical node", BROWSE);
    row("M3", "Data", READ);
    row("M4", "Data set", LISTS);
    row("M5", "Substitution", writes("SV/.*"));
    row("M6", "Setting group control", reads("SP/SGCB"));
    reportModel("M7", "Buffered", "BR", List.of("buffer-overflow", "entryID"));
    reportModel("M8", "Unbuffered", "RP", List.of());
    row("M9", "Log control", reads("LG/.*"));
    row("M10", "Log", LOGS);
    row("M11", "Control", CONTROLS);
    row("M12", "GOOSE", PUBLISHES.or(SUBSCRIBES));
    row("M13", "GSSE", reads("GS/.*"));
    row("M14", "Multicast sampled values, as subscriber", SAMPLES);
    row("M15", "Unicast sampled values", reads("US/.*"));
    row("M16", "Time, from the samples and the PC's clock", reads("ST/.*/t"));
    row("M17", "File transfer", FILES);
    table.end();
  }

  private void reportModel(String item, String kind, String fc, List<String> ofBuffers) {
    Predicate<Subject> block = reads(fc + "/.*");
    row(item, kind + " report control", block);
    int part = 0;
    for (List<String> fields :
        List.of(
            List.of(
                "sequence-number",
                "report-time-stamp",
                "reason-for-inclusion",
                "data-set-name",
                "data-reference"),
            ofBuffers)) {
      for (String field : fields) {
        row(item + "-" + ++part, field, block.and(field(fc, field)));
      }
    }
    for (String attribute : List.of("BufTm", "IntgPd", "GI")) {
      row(item + "-" + ++part, attribute, writes(fc + "/\\w+/" + attribute));
    }
    row(item + "-" + ++part, "conf-revision", block.and(field(fc, "conf-revision")));
  }

  private void services() {
    begin("ACSI services", "Service");
    row("S1", "GetServerDirectory (logical devices)", BROWSE);
    row("S2", "Associate", READ);
    row("S3", "Abort", RELEASE);
    row("S4", "Release", RELEASE);
    row("S5", "GetLogicalDeviceDirectory", BROWSE);
    row("S6", "GetLogicalNodeDirectory", BROWSE);
    row("S7", "GetAllDataValues", READ);
    row("S8", "GetDataValues", READ);
    Predicate<Subject> setsData = writes("(CF|DC|BL|SP)/(?!SGCB).*");
    row("S9", "SetDataValues", setsData);
    row("S10", "GetDataDirectory", TYPES);
    row("S11", "GetDataDefinition", TYPES);
    row("S12", "GetDataSetValues", READ.and(LISTS));
    row("S13", "SetDataSetValues", setsData.and(LISTS));
    row("S14", "CreateDataSet", offers("DEFINE_NAMED_VARIABLE_LIST"));
    row("S15", "DeleteDataSet", offers("DELETE_NAMED_VARIABLE_LIST"));
    row("S16", "GetDataSetDirectory", LISTS);
    row("S17", "SetDataValues (substitution)", writes("SV/.*"));
    row("S18", "SelectActiveSG", writes("SP/SGCB/ActSG").and(one -> one.mms().takesCommands()));
    row("S19", "SelectEditSG", reads("SE/.*"));
    row("S20", "SetEditSGValue", writes("SE/.*"));
    row("S21", "ConfirmEditSGValues", writes("SE/.*"));
    row("S22", "GetEditSGValue", reads("SE/.*"));
    row("S23", "GetSGCBValues", reads("SP/SGCB"));
    reportServices(24, "BR", "BRCB");
    reportServices(27, "RP", "URCB");
    row("S30", "GetLCBValues", reads("LG/.*"));
    row("S31", "SetLCBValues", writes("LG/.*"));
    row("S32", "QueryLogByTime", LOGS);
    row("S33", "QueryLogAfter", LOGS);
    row("S34", "GetLogStatusValues", LOGS);
    row("S35", "SendGOOSEMessage", PUBLISHES);
    row("S36", "GetGoReference", ABSENT);
    row("S37", "GetGOOSEElementNumber", ABSENT);
    row("S38", "GetGoCBValues", reads("GO/.*"));
    row("S39", "SetGoCBValues", writes("GO/.*"));
    row("S40 to S44", "GSSE services", reads("GS/.*"));
    row("S45", "SendMSVMessage, as subscriber", SAMPLES);
    row("S46", "GetMSVCBValues", reads("MS/.*"));
    row("S47", "SetMSVCBValues", writes("MS/.*"));
    row("S48 to S50", "Unicast sampled value services", reads("US/.*"));
    row("S51", "Select", controls(2));
    row("S52", "SelectWithValue", controls(4));
    row("S53", "Cancel", controls(2, 4));
    row("S54", "Operate", CONTROLS);
    row("S55", "CommandTermination", controls(3, 4));
    row("S56", "TimeActivatedOperate", reads("CO/.*/operTm"));
    row("S57", "GetFile", FILES);
    row("S58", "SetFile", offers("OBTAIN_FILE"));
    row("S59", "DeleteFile", offers("FILE_DELETE"));
    row("S60", "GetFileAttributeValues", offers("FILE_DIRECTORY"));
    row("S61", "GetServerDirectory (files)", offers("FILE_DIRECTORY"));
    table.end();
  }

  private void reportServices(int number, String fc, String block) {
    Predicate<Subject> reports = reads(fc + "/.*").and(offers("INFORMATION_REPORT"));
    row("S" + number, "Report (" + block + ")", reports);
    int part = 0;
    for (String trigger : List.of("data-change", "quality-change", "data-update")) {
      row(
          "S" + number + "-" + ++part,
          trigger,
          reports.and(any -> MmsProfile.triggers().contains(trigger)));
    }
    row("S" + (number + 1), "Get" + block + "Values", reads(fc + "/.*"));
    row("S" + (number + 2), "Set" + block + "Values", writes(fc + "/.*"));
  }

  private void begin(String heading, String column) {
    table = statement.heading(heading).table("Item", column, "Supported");
  }

  private void row(String item, String name, Predicate<Subject> supports) {
    table.row(item, name, subject.answer(supports));
  }

  private static boolean never(Subject unused) {
    return false;
  }

  private static boolean subscribes(Subject subject) {
    return Pixit.subscriptions(subject.settings()).findAny().isPresent();
  }

  private static boolean samples(Subject subject) {
    return !subject.settings().streams().isEmpty();
  }

  private static Predicate<Subject> offers(String service) {
    return subject -> subject.mms().offers(service);
  }

  private static Predicate<Subject> reads(String path) {
    return READ.and(subject -> !subject.mms().variables(path, false).isEmpty());
  }

  private static Predicate<Subject> writes(String path) {
    return offers("WRITE").and(subject -> !subject.mms().variables(path, true).isEmpty());
  }

  private static Predicate<Subject> field(String fc, String field) {
    return any -> MmsProfile.optionalFields(fc.equals("BR")).contains(field);
  }

  private static Predicate<Subject> controls(Integer... ctlModels) {
    return subject ->
        Placed.all(subject.model())
            .anyMatch(placed -> List.of(ctlModels).contains(placed.ctlModel()));
  }
}
