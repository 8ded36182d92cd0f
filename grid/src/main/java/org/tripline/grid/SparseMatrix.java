package org.tripline.grid;

import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcs;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcsn;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcss;
import edu.emory.mathcs.csparsej.tdouble.Dcs_compress;
import edu.emory.mathcs.csparsej.tdouble.Dcs_dupl;
import edu.emory.mathcs.csparsej.tdouble.Dcs_entry;
import edu.emory.mathcs.csparsej.tdouble.Dcs_ipvec;
import edu.emory.mathcs.csparsej.tdouble.Dcs_lsolve;
import edu.emory.mathcs.csparsej.tdouble.Dcs_lu;
import edu.emory.mathcs.csparsej.tdouble.Dcs_sqr;
import edu.emory.mathcs.csparsej.tdouble.Dcs_usolve;
import edu.emory.mathcs.csparsej.tdouble.Dcs_util;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A square matrix that is filled and factored many times, keeping its first ordering. */
final class SparseMatrix {
  private static final int MINIMUM_DEGREE = 1;

  /** Small, so that pivots stay on the diagonal and the ordering keeps its effect. */
  private static final double PIVOT_THRESHOLD = 1e-3;

  private final Dcs entries;
  private @Nullable Dcss ordering;

  SparseMatrix(int order) {
    entries = Dcs_util.cs_spalloc(order, order, 1, true, true);
  }

  /** An empty matrix, for entries in the same places as this one's. */
  SparseMatrix withSameOrdering() {
    SparseMatrix twin = new SparseMatrix(entries.n);
    twin.ordering = ordering;
    return twin;
  }

  void add(int row, int column, double value) {
    Dcs_entry.cs_entry(entries, row, column, value);
  }

  /** Factors what was added, and empties the matrix. There is no result if it is singular. */
  Optional<Factors> factor() {
    Dcs matrix = Dcs_compress.cs_compress(entries);
    entries.nz = 0;
    Dcs_dupl.cs_dupl(matrix);
    if (ordering == null) {
      ordering = Dcs_sqr.cs_sqr(MINIMUM_DEGREE, matrix, false);
    }
    Dcsn lu = Dcs_lu.cs_lu(matrix, ordering, PIVOT_THRESHOLD);
    return lu == null ? Optional.empty() : Optional.of(new Factors(lu, ordering.q));
  }

  static final class Factors {
    private final Dcsn lu;
    private final int[] columns;

    private Factors(Dcsn lu, int[] columns) {
      this.lu = lu;
      this.columns = columns;
    }

    double[] solve(double[] right) {
      double[] work = new double[right.length];
      double[] x = new double[right.length];
      Dcs_ipvec.cs_ipvec(lu.pinv, right, work, x.length);
      Dcs_lsolve.cs_lsolve(lu.L, work);
      Dcs_usolve.cs_usolve(lu.U, work);
      Dcs_ipvec.cs_ipvec(columns, work, x, x.length);
      return x;
    }

    /** The determinant's sign, up to a factor that is the same for all factors of one matrix. */
    boolean sign() {
      boolean sign = true;
      boolean[] seen = new boolean[lu.U.n];
      for (int k = 0; k < seen.length; k++) {
        sign ^= lu.U.x[lu.U.p[k + 1] - 1] < 0;
        // Each cycle of the row permutation changes its parity.
        sign ^= !seen[k];
        for (int at = k; !seen[at]; at = lu.pinv[at]) {
          seen[at] = true;
        }
      }
      return sign;
    }
  }
}
