package org.tripline.gateway.analyse;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.tripline.comtrade.Recording;
import org.tripline.logic.fault.Waves;

/**
 * The channels that give three currents or three voltages.
 *
 * @param quantity {@link Waves#AMPS} or {@link Waves#VOLTS}
 * @param channels their places in the record, from 0
 * @param basis how they were recognised, such as "by their names"
 */
record PhaseSet(int quantity, String name, List<Integer> channels, Form form, String basis) {
  enum Form {
    THREE_PHASES,
    /** Phases A and C, as in networks that are not solidly earthed. */
    TWO_PHASES,
    /** AB and BC. */
    BETWEEN_PHASES
  }

  /** A value of a phase from those of the channels. */
  double phase(int phase, IntToDoubleFunction channel) {
    if (form == Form.THREE_PHASES) {
      return channel.applyAsDouble(phase);
    }
    double first = channel.applyAsDouble(0);
    double second = channel.applyAsDouble(1);
    if (form == Form.TWO_PHASES) {
      return phase == 0 ? first : phase == 2 ? second : -first - second;
    }
    return (phase == 0 ? 2 * first + second : phase == 1 ? second - first : -first - 2 * second)
        / 3;
  }

  /** As users count them. */
  List<Integer> numbers() {
    return channels.stream().map(channel -> channel + 1).toList();
  }

  String words(Recording record) {
    return (quantity == Waves.AMPS ? "currents " : "voltages ")
        + channels.stream()
            .map(channel -> (channel + 1) + " '" + record.analogs().get(channel).name() + "'")
            .collect(Collectors.joining(", "))
        + ", "
        + basis
        + switch (form) {
          case THREE_PHASES -> "";
          case TWO_PHASES -> ", with phase B worked out and so no residual current";
          case BETWEEN_PHASES -> ", between phases and so with no neutral voltage";
        };
  }
}
