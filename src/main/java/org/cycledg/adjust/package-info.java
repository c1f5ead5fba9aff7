/**
 * The least-squares problem of a whole instance: its terms, its datum, its last fit and its other
 * minima.
 */
@NullMarked
package org.cycledg.adjust;

import org.jspecify.annotations.NullMarked;
