/** Finds realizations without Ipopt: starting points, build-up, lifting and refinement. */
@NullMarked
package org.cycledg.search;

import org.jspecify.annotations.NullMarked;
