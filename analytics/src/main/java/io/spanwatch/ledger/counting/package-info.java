/** Turns vehicles into tallies: repeats, damage per passage, and the health of the data. */
@NullMarked
package io.spanwatch.ledger.counting;

import org.jspecify.annotations.NullMarked;
