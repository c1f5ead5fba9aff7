/** HTML and SVG. */
@NullMarked
package org.cycledg.report;

import org.jspecify.annotations.NullMarked;
