package org.tripline.gateway.conformance;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Predicate;
import org.tripline.gateway.iec104.Iec104Profile;
import org.tripline.gateway.mms.MmsProfile;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Model;

/** The gateway that is described. A server that its settings lack is taken with its defaults. */
record Subject(Settings settings, Model model, MmsProfile mms, Iec104Profile iec104) {
  static final String YES = "Yes";
  static final String NO = "No";
  static final String NOT_SET = "Not with these settings";

  /** A station that asks for every service, so it tells what is implemented. */
  private static final String FULL =
      """
      version: 1
      frequency: 50 Hz
      streams: {M: {appid: 0x4001}, N: {appid: 0x4002}}
      lines:
        MN:
          voltage: 220 kV
          length: 100 km
          positive: {r: 0.05 ohm/km, l: 1.3 mH/km, c: 9 nF/km}
          zero: {r: 0.3 ohm/km, l: 3.9 mH/km, c: 6 nF/km}
          ends:
            M:
              ct: 1200 A
              position: {gocb_ref: BayM/LLN0$GO$position}
              control: {}
              overcurrent: {pickup: 1500 A}
            N: {ct: 1200 A}
      setting_groups:
        groups:
          second: {lines: {MN: {ends: {M: {overcurrent: {pickup: 1800 A}}}}}}
      """;

  private static final Settings DEFAULTS = parse(FULL + "mms: {}\niec104: {}\n");
  static final Subject REFERENCE =
      of(parse(FULL + "mms: {controls: select}\niec104: {controls: select}\n"));

  static Subject of(Settings settings) {
    Model model = new Model(settings);
    return new Subject(
        settings,
        model,
        new MmsProfile(settings, model, Objects.requireNonNullElse(settings.mms(), DEFAULTS.mms())),
        new Iec104Profile(model, Objects.requireNonNullElse(settings.iec104(), DEFAULTS.iec104())));
  }

  boolean isTheReference() {
    return model == REFERENCE.model();
  }

  String answer(Predicate<Subject> supports) {
    return supports.test(this) ? YES : supports.test(REFERENCE) ? NOT_SET : NO;
  }

  private static Settings parse(String text) {
    return Settings.parse(Path.of("reference.yaml"), text);
  }
}
