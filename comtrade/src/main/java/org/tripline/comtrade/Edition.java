package org.tripline.comtrade;

import org.tripline.input.BadInputException;

/** The editions of COMTRADE that are written. */
public enum Edition {
  /** BINARY, with 16 bits a value. Many viewers read nothing newer. */
  OF_1999(1999),

  /** FLOAT32. */
  OF_2013(2013);

  private final int year;

  Edition(int year) {
    this.year = year;
  }

  public int year() {
    return year;
  }

  public static Edition of(int year) {
    for (Edition edition : values()) {
      if (edition.year == year) {
        return edition;
      }
    }
    throw new BadInputException("COMTRADE " + year + " is not written. Choose 1999 or 2013.");
  }
}
