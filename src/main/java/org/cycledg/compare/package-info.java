/**
 * Compares the formulations on any instances, from the same random starts. Begin at {@link
 * org.cycledg.compare.Comparison}.
 */
@NullMarked
package org.cycledg.compare;

import org.jspecify.annotations.NullMarked;
