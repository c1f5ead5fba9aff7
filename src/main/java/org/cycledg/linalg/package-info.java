/** Sparse symmetric matrices and their factorization. */
@NullMarked
package org.cycledg.linalg;

import org.jspecify.annotations.NullMarked;
