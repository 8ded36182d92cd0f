package org.tripline.gateway.yaml;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a list that holds one of each settings record named in a resource. The keys of those
 * records stand beside the other keys of the section, so that a new one needs no change to it.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Registered {
  /** The resource: a class's name on each line, and comments after #. */
  String value();
}
