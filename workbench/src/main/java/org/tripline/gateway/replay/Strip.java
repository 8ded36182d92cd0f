package org.tripline.gateway.replay;

import java.util.Arrays;

/**
 * Columns of values against time, in bounded memory. Once it is full, each pair of rows comes to
 * stand for a stretch twice as long, and holds each column's least and most in their order.
 */
final class Strip {
  private static final int FIRST_ROWS = 1024;

  private final int mostRows;
  private final float[][] columns;
  private double[] seconds = new double[FIRST_ROWS];
  private int rows;

  /** How many rows have been given for each pair that is kept. */
  private long givenAPair = 2;

  private long givenToLastPair;

  Strip(int width, int mostRows) {
    this.mostRows = Math.max(FIRST_ROWS, mostRows / 4 * 4);
    columns = new float[width][FIRST_ROWS];
  }

  void add(double atSeconds, float[] values) {
    if (givenToLastPair == givenAPair) {
      givenToLastPair = 0;
      makeRoom();
    }
    seconds[rows] = atSeconds;
    for (int column = 0; column < values.length; column++) {
      columns[column][rows] = values[column];
    }
    rows++;
    if (++givenToLastPair > 2) {
      rows--;
      reduce(rows - 2, 3, rows - 2);
    }
  }

  int rows() {
    return rows;
  }

  double seconds(int row) {
    return seconds[row];
  }

  float value(int row, int column) {
    return columns[column][row];
  }

  /** The largest magnitude in so many rows; NaN if any is unknown. */
  double peak(int column, int firstRow, int count) {
    double peak = 0;
    for (int row = firstRow; row < firstRow + count; row++) {
      peak = Math.max(peak, Math.abs(columns[column][row]));
    }
    return peak;
  }

  /** How many samples each row stands for. */
  long samplesARow() {
    return givenAPair / 2;
  }

  /** The first row at or after that time; {@link #rows} if there is none. */
  int rowAt(double atSeconds) {
    int low = 0;
    int high = rows;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (seconds[middle] < atSeconds) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** For another pair, and the row beyond it in which a newcomer waits. */
  private void makeRoom() {
    if (rows == mostRows) {
      for (int from = 0; from < rows; from += 4) {
        reduce(from, 4, from / 2);
      }
      rows /= 2;
      givenAPair *= 2;
    } else if (rows + 3 > seconds.length) {
      int length = Math.min(2 * seconds.length, mostRows + 1);
      seconds = Arrays.copyOf(seconds, length);
      Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], length));
    }
  }

  private void reduce(int from, int count, int to) {
    seconds[to] = seconds[from];
    seconds[to + 1] = seconds[from + count - 1];
    for (float[] column : columns) {
      int least = from;
      int most = from;
      for (int row = from + 1; row < from + count; row++) {
        least = column[row] < column[least] || Float.isNaN(column[least]) ? row : least;
        most = column[row] > column[most] || Float.isNaN(column[most]) ? row : most;
      }
      float first = column[Math.min(least, most)];
      float second = column[Math.max(least, most)];
      column[to] = first;
      column[to + 1] = second;
    }
  }
}
