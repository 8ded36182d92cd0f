package org.tripline.gateway.access;

/** Whether, and how, a SCADA server takes commands. */
public enum ControlModel {
  OFF(0),
  DIRECT(1),
  SELECT(2);

  /** How long a selection lasts. */
  public static final long SELECTION_NANOS = 30_000_000_000L;

  private final int ctlModel;

  ControlModel(int ctlModel) {
    this.ctlModel = ctlModel;
  }

  /** Its number in IEC 61850-7-3. */
  public int ctlModel() {
    return ctlModel;
  }
}
