package org.tripline.gateway.cli;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openmuc.j60870.ASduType;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.iec104.Signal;
import org.tripline.gateway.live.SettingsFile;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Point;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "points", description = "Print the IEC 104 point list as CSV.")
final class PointsCommand implements Runnable {
  @Mixin private Console console = new Console();
  @Mixin private Config config = new Config();

  @Override
  public void run() {
    Settings settings = config.load();
    Iec104Settings iec104 = settings.iec104();
    if (iec104 == null) {
      throw new BadInputException(
          "the settings have no IEC 104 server. Add the line 'iec104: {}'.");
    }
    AddressMap addresses = SettingsFile.addresses(config.file(), new Model(settings), iec104);
    addresses.warnings().forEach(console::warn);
    console.line(
        "common_address,address,point,meaning,unit,type,event_type,command_types,deadband,reference,interrogation_group,counter_group");
    for (Signal signal : addresses.signals()) {
      Point point = signal.point();
      console
          .out()
          .println(
              Csv.line(
                  Stream.of(
                          iec104.commonAddress(),
                          signal.address(),
                          signal.name(),
                          signal.meaning(),
                          signal.unit(),
                          signal.kind().type(false),
                          signal.isCounter() ? "" : signal.kind().type(true),
                          signal.commands().stream()
                              .map(ASduType::name)
                              .collect(Collectors.joining(" ")),
                          point != null
                                  && point.isMeasurand()
                                  && point.shape() != Point.Shape.COUNTER
                              ? Report.rounded(point.deadband(), 6)
                              : "",
                          point == null ? "" : point.id(),
                          signal.isCounter() ? "" : addresses.groups().of(signal),
                          signal.isCounter() ? addresses.groups().of(signal) : "")
                      .map(String::valueOf)));
    }
  }
}
