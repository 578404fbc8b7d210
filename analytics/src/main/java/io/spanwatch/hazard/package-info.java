/** Earthquakes and other hazards: from a hazard curve and fragilities to a yearly loss. */
@NullMarked
package io.spanwatch.hazard;

import org.jspecify.annotations.NullMarked;
