/** The terms of a protein's objective, and the annealing that minimizes it. */
@NullMarked
package org.cycledg.molecule.terms;

import org.jspecify.annotations.NullMarked;
