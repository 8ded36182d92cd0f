package org.tripline.gateway.function;

import org.tripline.goose.StatusInput;

/** One status in another device's GOOSE, as the settings name it. */
public interface GooseStatus {
  StatusInput input();

  /** How long it may take to be heard, once the gateway has begun to listen. */
  double waitSeconds();
}
