package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The modes of a line whose phases keep their places. Each pair's coupling departs from the mean by
 * the logarithm of its spacing, so transposing the line would give back its sequence data. One real
 * transformation, that of the inductances, serves for resistance and capacitance too.
 */
final class UntransposedModes implements Modes {
  /** μ0 / 2π. */
  private static final double MILLIHENRIES_A_KM = 0.2;

  /** 1 / 2πε0. */
  private static final double KM_A_NANOFARAD = 0.017975;

  /** By mode, then phase. They are orthonormal. */
  private final double[][] shapes;

  private final List<LineSystem.Sequence> constants = new ArrayList<>();

  UntransposedModes(
      LineSystem.Sequence positive, LineSystem.Sequence zero, double outerSpacing, int middle) {
    RealMatrix nearness = nearness(outerSpacing, middle);
    RealMatrix ohms = balanced(positive.ohms(), zero.ohms());
    RealMatrix millihenries =
        balanced(positive.millihenries(), zero.millihenries())
            .add(nearness.scalarMultiply(MILLIHENRIES_A_KM));
    RealMatrix elastance =
        balanced(1 / positive.nanofarads(), 1 / zero.nanofarads())
            .add(nearness.scalarMultiply(KM_A_NANOFARAD));
    shapes = new EigenDecomposition(millihenries).getVT().getData();
    for (double[] shape : shapes) {
      constants.add(
          new LineSystem.Sequence(
              along(shape, ohms), along(shape, millihenries), 1 / along(shape, elastance), 0, 0));
    }
  }

  @Override
  public List<LineSystem.Sequence> constants() {
    return constants;
  }

  @Override
  public void earth(Network network, int first, double[] siemens) {
    for (int mode = 0; mode < 3; mode++) {
      network.earth(first, shapes[mode], siemens[mode]);
    }
  }

  @Override
  public void inject(Network network, int first, double[] modalAmps) {
    for (int phase = 0; phase < 3; phase++) {
      network.injectedAmps[first + phase] +=
          shapes[0][phase] * modalAmps[0]
              + shapes[1][phase] * modalAmps[1]
              + shapes[2][phase] * modalAmps[2];
    }
  }

  @Override
  public double volts(Network network, int first, int mode) {
    double[] shape = shapes[mode];
    double[] volts = network.volts;
    return shape[0] * volts[first] + shape[1] * volts[first + 1] + shape[2] * volts[first + 2];
  }

  /** For each pair of phases, the logarithm of the geometric mean spacing over their own. */
  private static RealMatrix nearness(double outerSpacing, int middle) {
    double mean = Math.cbrt(outerSpacing);
    RealMatrix nearness = MatrixUtils.createRealMatrix(3, 3);
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        double spacing = row == middle || column == middle ? 1 : outerSpacing;
        nearness.setEntry(row, column, row == column ? 0 : Math.log(mean / spacing));
      }
    }
    return nearness;
  }

  private static RealMatrix balanced(double positive, double zero) {
    return MatrixUtils.createRealIdentityMatrix(3)
        .scalarMultiply(positive)
        .scalarAdd((zero - positive) / 3);
  }

  private static double along(double[] shape, RealMatrix matrix) {
    double[] image = matrix.operate(shape);
    return shape[0] * image[0] + shape[1] * image[1] + shape[2] * image[2];
  }
}
