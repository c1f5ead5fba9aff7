/** Numerical methods that a solve uses, and that know nothing of problems or of Ipopt. */
@NullMarked
package org.cycledg.ipopt.numeric;

import org.jspecify.annotations.NullMarked;
