/** The paper's experiment: Tables 1 and 2. */
@NullMarked
package org.cycledg.reproduce;

import org.jspecify.annotations.NullMarked;
