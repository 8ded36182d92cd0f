package org.tripline.gateway.yaml;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a settings record that the file gives through another record, with more ways to say it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface WrittenAs {
  Class<? extends Form> value();

  /** A section as it is written. */
  interface Form {
    /**
     * The record that it stands for.
     *
     * @throws InvalidSetting if its keys do not make one
     */
    Record resolve(Scope scope);
  }
}
