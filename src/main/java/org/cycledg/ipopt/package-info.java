/** Any nonlinear program on Ipopt. Start at {@link org.cycledg.ipopt.Ipopt}. */
@NullMarked
package org.cycledg.ipopt;

import org.jspecify.annotations.NullMarked;
