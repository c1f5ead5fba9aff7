/** For programs written against Ipopt's own Java interface. */
@NullMarked
package org.cycledg.ipopt.compat;

import org.jspecify.annotations.NullMarked;
