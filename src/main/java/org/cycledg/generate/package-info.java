/** Seeded families of instances. */
@NullMarked
package org.cycledg.generate;

import org.jspecify.annotations.NullMarked;
