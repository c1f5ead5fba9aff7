package org.cycledg.ipopt;

/** Looks for one kind of fault in the runs of one solve. It remembers the remedies it has tried. */
interface Check {
  /** Returns the ending with its status corrected, and with a remedy if one is worth a run. */
  Ending examine(Ending ending);
}
