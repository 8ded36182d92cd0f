package org.tripline.gateway.mms;

import java.util.List;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.settings.MmsSettings;
import org.tripline.gateway.station.Attribute;
import org.tripline.gateway.station.Controls;
import org.tripline.gateway.station.GroupPoints;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.station.StoredGroup;

/**
 * The setting group control block. Only ActSG can be written, since settings are edited in the
 * file.
 */
final class GroupControl {
  private static final int MOST_NUMBER = 255;

  private GroupControl() {}

  static Variable of(GroupPoints groups, Scada scada) {
    byte[] number = MmsTypes.unsigned(8);
    return new Variable.Group(
        "SGCB",
        List.of(
            Variable.constant("NumOfSG", number, MmsData.unsigned(groups.names().size())),
            new Variable.Field(
                "ActSG",
                () -> number,
                () -> MmsData.unsigned((long) groups.active().value().number()),
                (client, value) ->
                    select(
                        scada,
                        new Controls.Order(
                            groups.active(), value.unsigned(MOST_NUMBER), false, client.origin()))),
            Variable.constant("EditSG", number, MmsData.unsigned(0)),
            Variable.constant("CnfEdit", MmsTypes.FLAG, MmsData.flag(false)),
            new Variable.Field(
                "LActTm",
                () -> MmsTypes.of(Attribute.BasicType.TIMESTAMP),
                () -> MmsData.timestamp(StoredGroup.since(scada.marks())),
                Variable.READ_ONLY)));
  }

  /** The standard gives this service no select step. */
  private static void select(Scada scada, Controls.Order order) throws AccessFailure {
    MmsSettings mms = scada.settings().mms();
    Controls.Outcome outcome =
        mms == null || mms.controls() == ControlModel.OFF
            ? scada.controls().refuse(order, Controls.Outcome.DISABLED)
            : scada.controls().operate(order);
    AccessFailure.unless(outcome != Controls.Outcome.BAD_VALUE, AccessFailure.Why.BAD_VALUE);
    AccessFailure.unless(outcome == Controls.Outcome.DONE, AccessFailure.Why.DENIED);
  }
}
