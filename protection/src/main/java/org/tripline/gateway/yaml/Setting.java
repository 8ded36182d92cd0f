package org.tripline.gateway.yaml;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares one key of the settings file. The reader and the reference page both come from these. A
 * key may be left out if it has a default, is nullable, or is a list or map.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
  /** One or two sentences for the engineer. */
  String doc();

  /** By default the component's name in snake case, less its unit suffix. */
  String key() default "";

  Unit unit() default Unit.NONE;

  /**
   * A second way to write it: {@link Unit#FRACTION} for a share of the CT rating, or for a quantity
   * per kilometre the unit of its total. See {@link Scope}.
   */
  Unit orIn() default Unit.NONE;

  /** The default, written as it would be in the file. */
  String orElse() default "";

  /** In the unit's base. */
  double min() default Double.NEGATIVE_INFINITY;

  double max() default Double.POSITIVE_INFINITY;
}
