package org.tripline.gateway.scan;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.tripline.ethernet.BerReader;

/** Looks at how a readable SV frame is written, where a subscriber would be lenient. */
final class Encoding {
  /** A width of 0 is free. */
  private record Field(String name, int bytes) {}

  private static final int FIRST_TAG = 0x80;
  private static final int ASDU_LIST = 0xA2;
  private static final int SMP_SYNCH = 0x85;

  /** An ASDU's fields, by tag. */
  private static final List<Field> FIELDS =
      List.of(
          new Field("svID", 0),
          new Field("datSet", 0),
          new Field("smpCnt", 2),
          new Field("confRev", 4),
          new Field("refrTm", 8),
          new Field("smpSynch", 1),
          new Field("smpRate", 2),
          new Field("samples", 0),
          new Field("smpMod", 2),
          new Field("gmIdentity", 8));

  private static final Set<String> OPTIONAL =
      Set.of("datSet", "refrTm", "smpRate", "smpMod", "gmIdentity");

  final Set<String> optionalFields = new TreeSet<>();
  private final BerReader list = new BerReader();
  private final BerReader fields = new BerReader();

  void inspect(byte[] frame, int pduAt, int length, Heard stream) {
    list.wrap(frame, pduAt, length);
    list.next();
    list.enter();
    long declared = -1;
    while (list.next() && list.tag() != ASDU_LIST) {
      declared = list.tag() == FIRST_TAG ? list.unsigned() : declared;
    }
    int asdus = 0;
    for (list.enter(); list.next(); asdus++) {
      fields.wrap(frame, list.valueAt(), list.valueEnd());
      inspectAsdu(stream);
    }
    stream.note(asdus != declared, Quirk.ASDU_COUNT);
  }

  private void inspectAsdu(Heard stream) {
    boolean hasSmpSynch = false;
    for (int before = 0; fields.next(); before = fields.tag()) {
      stream.note(fields.tag() <= before, Quirk.FIELD_ORDER);
      hasSmpSynch |= fields.tag() == SMP_SYNCH;
      int index = fields.tag() - FIRST_TAG;
      if (index >= 0 && index < FIELDS.size()) {
        Field field = FIELDS.get(index);
        int bytes = fields.valueEnd() - fields.valueAt();
        stream.note(
            field.bytes() > 0 && bytes != field.bytes(),
            Quirk.FIELD_WIDTH,
            field.name(),
            bytes,
            field.bytes());
        if (OPTIONAL.contains(field.name())) {
          optionalFields.add(field.name());
        }
      }
    }
    stream.note(!hasSmpSynch, Quirk.NO_SMP_SYNCH);
  }
}
