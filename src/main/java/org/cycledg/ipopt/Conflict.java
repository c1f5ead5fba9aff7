package org.cycledg.ipopt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycledg.text.Prose;

/**
 * Explains infeasibility. Where Ipopt has minimized the violation, the gradients of the constraints
 * and bounds, times their multipliers, add up to zero. Those with a multiplier thus cannot hold
 * together near that point, and the others play no part.
 */
final class Conflict {
  /** A multiplier times its constraint's size counts from this share of the largest on. */
  private static final double LEAST_SHARE = 1e-5;

  private static final int MOST_VIOLATED_NAMED = 3;

  private record Member(String name, double weight) {}

  private Conflict() {}

  /** Adds to the message of an ending that is infeasible. */
  static Ending explain(Task task, Ending ending) {
    Status status = ending.status();
    if (status != Status.INFEASIBLE_PROBLEM_DETECTED && status != Status.RESTORATION_FAILED) {
      return ending;
    }
    String members = status == Status.RESTORATION_FAILED ? "" : members(task, ending.accuracy());
    return ending.with(
        status,
        Stream.of(ending.message(), members, mostViolated(task, ending.accuracy()))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; ")));
  }

  /** Names the constraints and bounds that conflict, weightiest first; or an empty text. */
  private static String members(Task task, Accuracy accuracy) {
    Problem problem = task.problem;
    Magnitudes sizes = accuracy.magnitudes();
    Multipliers multipliers = accuracy.point.withFixed(accuracy.multipliers, false);
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < problem.constraintCount(); i++) {
      double size = sizes.constraints[i] + accuracy.point.violation(i);
      members.add(
          new Member(problem.names.constraint(i), Math.abs(multipliers.constraints()[i]) * size));
    }
    for (int j = 0; j < problem.variableCount(); j++) {
      double push = task.sense * (multipliers.upper()[j] - multipliers.lower()[j]);
      String kind = problem.isFixed(j) ? "fixed value" : push > 0 ? "upper bound" : "lower bound";
      double size = problem.isFixed(j) ? Math.abs(accuracy.point.x[j]) : sizes.variables[j];
      members.add(
          new Member("the " + kind + " of " + problem.names.variable(j), Math.abs(push) * size));
    }
    members.removeIf(member -> !(member.weight > 0));
    members.sort(Comparator.comparingDouble(Member::weight).reversed());
    List<String> names =
        members.stream()
            .filter(member -> member.weight >= LEAST_SHARE * members.get(0).weight)
            .map(Member::name)
            .toList();
    return names.size() < 2
        ? names.isEmpty() ? "" : names.get(0) + " cannot hold near this point"
        : "these conflict: " + Prose.some(names);
  }

  /** Names the constraints that are broken most for their size; or an empty text. */
  static String mostViolated(Task task, Accuracy accuracy) {
    Problem problem = task.problem;
    List<String> worst =
        IntStream.range(0, problem.constraintCount())
            .filter(row -> accuracy.infeasibility(row) > 1)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    row -> -accuracy.point.violation(row) * task.typical.constraints()[row]))
            .limit(MOST_VIOLATED_NAMED)
            .map(
                row ->
                    problem.names.constraint(row)
                        + " by "
                        + Prose.number(accuracy.point.violation(row), 3))
            .toList();
    return worst.isEmpty() ? "" : "most violated: " + String.join(", ", worst);
  }
}
