/** Runs many starts of many methods on many instances: stored, resumable and in shards. */
@NullMarked
package org.cycledg.experiment;

import org.jspecify.annotations.NullMarked;
