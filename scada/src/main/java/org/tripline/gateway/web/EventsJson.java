package org.tripline.gateway.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;

/**
 * The newest events before a sequence number, newest first.
 *
 * @param types empty for all
 * @param text what an event's text must contain, in any case
 */
record EventsJson(Journal journal, long before, List<String> types, String text)
    implements Json.Fields {
  private static final int LIMIT_EVENTS = 300;

  /** The journal is locked while it copies, so it is read in small parts. */
  private static final int PART = 256;

  @Override
  public void write(JsonGenerator json) throws IOException {
    List<Entry> found = find();
    json.writeBooleanField("more", found.size() > LIMIT_EVENTS);
    json.writeArrayFieldStart("events");
    for (Entry entry : found.subList(0, Math.min(found.size(), LIMIT_EVENTS))) {
      event(json, entry);
    }
    json.writeEndArray();
  }

  static void event(JsonGenerator json, Entry entry) throws IOException {
    json.writeStartObject();
    json.writeNumberField("sequence", entry.sequence());
    json.writeNumberField("micros", entry.time().epochNanos() / 1000);
    json.writeBooleanField("synchronised", entry.time().synchronised());
    json.writeStringField("text", entry.text());
    json.writeObjectField("fields", entry.fields());
    json.writeEndObject();
  }

  private List<Entry> find() {
    Matcher wanted =
        Pattern.compile(text, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
            .matcher("");
    List<Entry> found = new ArrayList<>();
    List<Entry> part = journal.before(before, PART);
    while (!part.isEmpty() && found.size() <= LIMIT_EVENTS) {
      for (Entry entry : part) {
        if ((types.isEmpty() || types.contains(entry.type()))
            && wanted.reset(entry.text()).find()) {
          found.add(entry);
        }
      }
      part = journal.before(part.get(part.size() - 1).sequence(), PART);
    }
    return found;
  }
}
