/** The distance geometry solver. Start at {@link org.cycledg.solve.DistanceGeometry}. */
@NullMarked
package org.cycledg.solve;

import org.jspecify.annotations.NullMarked;
