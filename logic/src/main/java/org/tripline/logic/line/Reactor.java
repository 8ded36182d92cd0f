package org.tripline.logic.line;

/** A shunt reactor inside the zone: each phase's impedance, and that of its neutral to earth. */
public record Reactor(double resistanceOhms, double reactanceOhms, double neutralOhms) {}
