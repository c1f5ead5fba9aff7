package org.cycledg.ipopt;

import java.time.Duration;

/**
 * Where the wall time of a solve went.
 *
 * @param total the whole solve
 * @param evaluation the problem's functions, with the copying of their arguments and results
 * @param kktSolver the problem's {@link KktSolver}, likewise; time in MUMPS is not counted here
 */
public record Timings(Duration total, Duration evaluation, Duration kktSolver) {}
