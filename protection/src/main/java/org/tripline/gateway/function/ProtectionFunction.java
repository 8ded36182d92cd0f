package org.tripline.gateway.function;

/**
 * One function at one place. Everything outside the loop, from the MMS model to the plots, follows
 * from its declaration.
 */
public interface ProtectionFunction {
  Declaration declaration();

  /** Called off the loop, so it may allocate. */
  Stage build(Wiring wiring);
}
