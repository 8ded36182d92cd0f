package org.tripline.gateway.iec104;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.openmuc.j60870.ie.IeQualifierOfSetPointCommand;
import org.openmuc.j60870.ie.IeScaledValue;
import org.openmuc.j60870.ie.IeShortFloat;
import org.openmuc.j60870.ie.IeSingleCommand;
import org.openmuc.j60870.ie.IeTime56;
import org.openmuc.j60870.ie.InformationElement;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.station.Controls;
import org.tripline.gateway.station.Controls.Order;
import org.tripline.gateway.station.Controls.Outcome;
import org.tripline.gateway.station.Point;

/** One connection's commands, and its selection. */
final class Commands {
  enum Result {
    REFUSED,
    SELECTED,
    DONE
  }

  static final long FRESH_MILLIS = 30_000;

  private final Controls controls;
  private final ControlModel model;
  private final Encoder encoder;
  private final String origin;
  private final LongSupplier clockNanos;
  private @Nullable Order selected;
  private long selectedNanos;

  Commands(
      Controls controls,
      ControlModel model,
      Encoder encoder,
      String origin,
      LongSupplier clockNanos) {
    this.controls = controls;
    this.model = model;
    this.encoder = encoder;
    this.origin = origin;
    this.clockNanos = clockNanos;
  }

  /** The elements are those of a single command or a set point, with or without a time tag. */
  Result activate(Point point, InformationElement[] elements, Request request) {
    double number = number(elements[0]);
    Order order =
        new Order(
            point,
            (long) number,
            request.test(),
            request.originator() == 0 ? origin : origin + " originator " + request.originator());
    boolean wasSelected =
        order.equals(selected)
            && clockNanos.getAsLong() - selectedNanos < ControlModel.SELECTION_NANOS;
    selected = null;
    if (model == ControlModel.OFF) {
      return refuse(order, Outcome.DISABLED);
    } else if (number != Math.rint(number)) {
      return refuse(order, Outcome.BAD_VALUE);
    } else if (elements[elements.length - 1] instanceof IeTime56 tag && isStale(tag)) {
      return refuse(order, Outcome.STALE);
    } else if (isSelect(elements)) {
      if (controls.maySelect(order) != Outcome.DONE) {
        return Result.REFUSED;
      }
      selected = order;
      selectedNanos = clockNanos.getAsLong();
      return Result.SELECTED;
    } else if (model == ControlModel.SELECT && !wasSelected) {
      return refuse(order, Outcome.NOT_SELECTED);
    }
    return controls.operate(order) == Outcome.DONE ? Result.DONE : Result.REFUSED;
  }

  /** Whether that point was selected. */
  boolean cancel(Point point) {
    boolean wasSelected = selected != null && selected.point() == point;
    if (wasSelected) {
      selected = null;
    }
    return wasSelected;
  }

  private Result refuse(Order order, Outcome why) {
    controls.refuse(order, why);
    return Result.REFUSED;
  }

  boolean isStale(IeTime56 tag) {
    return tag.isInvalid()
        || Math.abs(encoder.epochMillis(tag) - System.currentTimeMillis()) > FRESH_MILLIS;
  }

  private static double number(InformationElement element) {
    if (element instanceof IeSingleCommand single) {
      return single.isCommandStateOn() ? 1 : 0;
    }
    return element instanceof IeScaledValue scaled
        ? scaled.getUnnormalizedValue()
        : ((IeShortFloat) element).getValue();
  }

  private static boolean isSelect(InformationElement[] elements) {
    return elements[0] instanceof IeSingleCommand single
        ? single.isSelect()
        : ((IeQualifierOfSetPointCommand) elements[1]).isSelect();
  }
}
