/** Influence lines of a continuous girder, and the exact history of a vehicle's passage. */
@NullMarked
package io.spanwatch.structure;

import org.jspecify.annotations.NullMarked;
