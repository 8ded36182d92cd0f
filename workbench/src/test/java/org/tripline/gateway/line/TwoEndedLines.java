package org.tripline.gateway.line;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.provider.EnumSource;
import org.tripline.testset.transients.LineSystem;

/** Each simulated line whose example has both ends, and so a differential. */
@Retention(RetentionPolicy.RUNTIME)
@EnumSource(value = LineSystem.Preset.class, mode = EnumSource.Mode.EXCLUDE, names = "DISTANCE400")
@interface TwoEndedLines {}
