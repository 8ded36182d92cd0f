package org.tripline.gateway.conformance;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.access.Access;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Version;

/** The statements of what a gateway implements, made from the tables that its servers run on. */
public final class Conformance {
  /** Every statement says it, so it also tells our files from others. */
  public static final String DISCLAIMER =
      "This is a statement of what is implemented. It is not a certificate or a test result";

  private final Subject subject;
  private final String source;

  private Conformance(Subject subject, String source) {
    this.subject = subject;
    this.source = source;
  }

  /** The PICS, MICS, PIXIT and IEC 104 list of a gateway with the settings in the named file. */
  public static List<Statement> of(Settings settings, String fileName) {
    return new Conformance(
            Subject.of(settings),
            "as the IED "
                + settings.name()
                + ", with the settings in "
                + fileName
                + ". The answer '"
                + Subject.NOT_SET
                + "' marks what other settings would switch on.")
        .all();
  }

  /** Those of the product, on a station of its own that uses every service. */
  public static List<Statement> ofTheProduct() {
    return new Conformance(
            Subject.REFERENCE,
            "on a reference station of one line, with every service switched on. The nodes and points of a real station follow from its settings: give those with --config.")
        .all();
  }

  private List<Statement> all() {
    Access mms = subject.settings().mms();
    Statement pics =
        begin("pics", "IEC 61850 protocol implementation conformance statement (PICS)", "mms", mms);
    Statement mics =
        begin("mics", "IEC 61850 model implementation conformance statement (MICS)", "mms", mms);
    Statement pixit =
        begin(
            "pixit",
            "IEC 61850 protocol implementation extra information for testing (PIXIT)",
            "mms",
            mms);
    Statement list =
        begin(
            "iec104-interoperability",
            "IEC 60870-5-104 interoperability list",
            "iec104",
            subject.settings().iec104());
    new Pics(subject, pics).write();
    new Mics(subject.model(), mics).write();
    new Pixit(subject, pixit).write();
    new Interoperability(subject, list).write();
    return List.of(pics, mics, pixit, list);
  }

  private Statement begin(String name, String title, String section, @Nullable Access server) {
    Statement statement =
        new Statement(name, title)
            .paragraph(
                DISCLAIMER + ", and no laboratory has tested the product against the standard.")
            .paragraph("It describes Tripline " + Version.number() + " " + source);
    return server != null
        ? statement
        : statement.paragraph(
            "The settings have no "
                + section
                + " section, so that server does not run. What follows holds once '"
                + section
                + ": {}' is added.");
  }
}
