/** Work programmes for many bridges: the trade between cost and risk. */
@NullMarked
package io.spanwatch.planning;

import org.jspecify.annotations.NullMarked;
