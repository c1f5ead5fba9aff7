/** The distance geometry solver. Start at {@link org.cycledg.solve.Solver}. */
@NullMarked
package org.cycledg.solve;

import org.jspecify.annotations.NullMarked;
