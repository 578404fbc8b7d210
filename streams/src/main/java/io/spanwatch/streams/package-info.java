/** The topology, and running it. */
@NullMarked
package io.spanwatch.streams;

import org.jspecify.annotations.NullMarked;
