/** The paper's edge and cycle formulations, with their derivatives and Newton systems. */
@NullMarked
package org.cycledg.formulation;

import org.jspecify.annotations.NullMarked;
