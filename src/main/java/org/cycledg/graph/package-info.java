/** The instance as flat arrays; components and cycle bases. */
@NullMarked
package org.cycledg.graph;

import org.jspecify.annotations.NullMarked;
