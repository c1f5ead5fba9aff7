/** Reads and writes instances and coordinates. */
@NullMarked
package org.cycledg.io;

import org.jspecify.annotations.NullMarked;
