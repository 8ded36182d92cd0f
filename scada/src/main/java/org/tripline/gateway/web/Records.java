package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.settings.ZonePlan;

/** The disturbance records: as files, and as numbers to plot. */
final class Records {
  private static final Pattern FILE = Pattern.compile("\\w{1,100}\\.(cfg|dat)");
  private static final int LIMIT_PLOTTED_MEGABYTES = 6;

  private final Path folder;

  Records(Path folder) {
    this.folder = folder;
  }

  Optional<Reply> download(String fileName) throws IOException {
    return isRecordFile(fileName)
        ? Optional.of(
            Reply.download(
                FileChannel.open(
                    folder.resolve(fileName), StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)))
        : Optional.empty();
  }

  /**
   * The name has no extension. If the station still has its zone, the clearing times and planes are
   * added.
   */
  Optional<Reply> plot(String name, List<ZonePlan> station, String zone, String fault)
      throws IOException {
    if (!isRecordFile(name + ".cfg") || !isRecordFile(name + ".dat")) {
      return Optional.empty();
    }
    if (Files.size(folder.resolve(name + ".dat")) > LIMIT_PLOTTED_MEGABYTES * 1_000_000L) {
      return Optional.of(
          Reply.problem(
              HttpResponseStatus.UNPROCESSABLE_ENTITY,
              "A record over " + LIMIT_PLOTTED_MEGABYTES + " MB is not plotted. Download it."));
    }
    Optional<ZonePlan> plan = station.stream().filter(each -> each.name().equals(zone)).findAny();
    Recording recording = ComtradeReader.read(folder.resolve(name + ".cfg"), null, warning -> {});
    return Optional.of(
        Json.reply(
            HttpResponseStatus.OK,
            json -> {
              write(json, recording);
              if (plan.isPresent()) {
                new ClearingJson(plan.get(), station, recording).write(json);
                new PlanesJson(plan.get(), recording, fault).write(json);
              }
            }));
  }

  private boolean isRecordFile(String fileName) {
    return FILE.matcher(fileName).matches()
        && Files.isRegularFile(folder.resolve(fileName), LinkOption.NOFOLLOW_LINKS);
  }

  private static void write(JsonGenerator json, Recording recording) throws IOException {
    json.writeArrayFieldStart("micros");
    for (double seconds : recording.seconds()) {
      Json.whole(json, seconds * 1e6);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("analogs");
    for (Recording.Analog channel : recording.analogs()) {
      json.writeStartObject();
      json.writeStringField("name", channel.name());
      json.writeStringField("unit", channel.unit());
      json.writeArrayFieldStart("values");
      for (double value : channel.values()) {
        Json.whole(json, value);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("digitals");
    for (Recording.Digital channel : recording.digitals()) {
      json.writeStartObject();
      json.writeStringField("name", channel.name());
      // The first and the last sample of each time that it is on.
      json.writeArrayFieldStart("spans");
      BitSet on = channel.values();
      for (int from = on.nextSetBit(0); from >= 0; from = on.nextSetBit(on.nextClearBit(from))) {
        json.writeArray(new int[] {from, on.nextClearBit(from) - 1}, 0, 2);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
