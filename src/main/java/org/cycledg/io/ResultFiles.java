package org.cycledg.io;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycledg.assess.Assessment;
import org.cycledg.assess.Uncertainty;
import org.cycledg.io.points.PointList;
import org.cycledg.io.table.Cells;
import org.cycledg.model.Calibration;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Measurements;
import org.cycledg.model.Realization;
import org.cycledg.solve.Solution;
import org.jspecify.annotations.Nullable;

/** Writes what a fit is worth, as CSV. */
public final class ResultFiles {
  private ResultFiles() {}

  /** A row for each measurement: what was measured, what the points give, and the signed error. */
  public static void writeErrors(
      Instance instance, Realization points, Calibration calibration, OutputFile file)
      throws IOException {
    double[] errors = Errors.byMeasurement(instance, points, calibration);
    double[] fitted = Errors.fitted(instance, points, calibration);
    String[] labels = instance.labels().stream().map(Cells::csv).toArray(String[]::new);
    Measurements given = instance.measurements();
    file.write(
        out -> {
          out.write("u,v,lower,upper,fitted,error\n");
          for (int i = 0; i < errors.length; i++) {
            out.write(
                labels[given.from(i)]
                    + ","
                    + labels[given.to(i)]
                    + ","
                    + given.lower(i)
                    + ","
                    + given.upper(i)
                    + ","
                    + fitted[i]
                    + ","
                    + errors[i]
                    + "\n");
          }
        });
  }

  /**
   * A row for each vertex: its standard deviations, its error ellipse and its covariances.
   * docs/statistics.md has the columns.
   */
  public static void writeUncertainty(Instance instance, Assessment assessment, OutputFile file)
      throws IOException {
    writeRows(instance, assessment, file);
  }

  /**
   * The same from a solution's quick assessment. Without one, each row has no numbers and the note
   * "not assessed", so that no earlier file passes for this solution's.
   */
  public static void writeUncertainty(Instance instance, Solution solution, OutputFile file)
      throws IOException {
    writeRows(instance, solution.quickAssessment().orElse(null), file);
  }

  private static void writeRows(Instance instance, @Nullable Assessment assessment, OutputFile file)
      throws IOException {
    int dimension = instance.dimension();
    List<String> axes =
        IntStream.range(0, dimension).mapToObj(k -> PointList.axisName(k, dimension)).toList();
    StringBuilder covarianceColumns = new StringBuilder();
    for (int k = 0; k < dimension; k++) {
      for (int l = k + 1; l < dimension; l++) {
        covarianceColumns.append(",cov_").append(axes.get(k)).append(axes.get(l));
      }
    }
    Set<String> undetermined =
        assessment == null ? Set.of() : Set.copyOf(assessment.undetermined());
    Set<String> ambiguous = assessment == null ? Set.of() : Set.copyOf(assessment.ambiguous());
    file.write(
        out -> {
          out.write(
              PointList.keyHeader(instance)
                  + ",sd"
                  + String.join(",sd", axes)
                  + ",major,minor,major95,minor95,major_"
                  + String.join(",major_", axes)
                  + ",note"
                  + covarianceColumns
                  + "\n");
          for (int v = 0; v < instance.vertexCount(); v++) {
            String label = instance.labels().get(v);
            Optional<Uncertainty> known =
                assessment == null ? Optional.empty() : assessment.uncertainty(v);
            out.write(
                PointList.key(instance, v)
                    + (known.isPresent()
                        ? cells(known.get(), dimension)
                        : ",".repeat(2 * dimension + 4)));
            out.write(
                undetermined.contains(label)
                    ? ",undetermined"
                    : ambiguous.contains(label)
                        ? ",ambiguous"
                        : instance.anchors().indexOf(label) >= 0
                            ? ",fixed"
                            : assessment == null
                                ? ",not assessed"
                                : known.isEmpty() ? ",noise unknown" : ",");
            for (int k = 0; k < dimension; k++) {
              for (int l = k + 1; l < dimension; l++) {
                out.write(known.isPresent() ? "," + known.get().covariance(k, l) : ",");
              }
            }
            out.write("\n");
          }
        });
  }

  private static String cells(Uncertainty point, int dimension) {
    double factor = point.confidenceFactor();
    StringBuilder cells = new StringBuilder();
    for (int k = 0; k < dimension; k++) {
      cells.append(',').append(point.sd(k));
    }
    for (double length :
        new double[] {
          point.major(), point.minor(), factor * point.major(), factor * point.minor()
        }) {
      cells.append(',').append(length);
    }
    for (double component : point.direction(0)) {
      cells.append(',').append(component);
    }
    return cells.toString();
  }
}
