/** Vehicles, design traffic, and the time for which a road was monitored. */
@NullMarked
package io.spanwatch.traffic;

import org.jspecify.annotations.NullMarked;
