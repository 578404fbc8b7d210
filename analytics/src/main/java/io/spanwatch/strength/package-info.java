/** A monitored section's strength against the largest load effect of a year. */
@NullMarked
package io.spanwatch.strength;

import org.jspecify.annotations.NullMarked;
