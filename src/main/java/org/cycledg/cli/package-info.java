/** The command line: one class a command. */
@NullMarked
package org.cycledg.cli;

import org.jspecify.annotations.NullMarked;
