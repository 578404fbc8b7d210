/** The first stage, keyed by site and hour: repeats are dropped and vehicles are counted. */
@NullMarked
package io.spanwatch.streams.sites;

import org.jspecify.annotations.NullMarked;
