package org.tripline.gateway.station;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The points that every gateway has, whatever its settings. */
public final class SystemPoints {
  public static final DataObject BEHAVIOUR =
      DataObject.status(
          Node.of(Node.SYSTEM, "LLN0", 0),
          "Beh",
          DataClass.ENS,
          "Behaviour, numbered like the mode");
  public static final DataObject HEALTH =
      DataObject.status(
          Node.of(Node.SYSTEM, "LPHD", 1),
          "PhyHealth",
          DataClass.ENS,
          "Health: 1 ok, 2 warning, 3 protection is affected");
  public static final DataObject RECORD_MADE =
      DataObject.status(
          Node.of(Node.SYSTEM, "RDRE", 1),
          "RcdMade",
          DataClass.SPS,
          "A disturbance record was stored");
  public static final DataObject RECORD_NUMBER =
      DataObject.status(
          Node.of(Node.SYSTEM, "RDRE", 1), "FltNum", DataClass.INS, "Number of the newest record");

  private SystemPoints() {}

  public static List<DataObject> all() {
    List<DataObject> objects =
        new ArrayList<>(List.of(BEHAVIOUR, HEALTH, RECORD_MADE, RECORD_NUMBER));
    Arrays.stream(Control.values()).map(Control::object).forEach(objects::add);
    Arrays.stream(Alarm.Group.values()).map(Alarm.Group::object).forEach(objects::add);
    return objects;
  }
}
