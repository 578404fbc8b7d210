/** Work programmes for many bridges: the trade between cost and risk. */
@NullMarked
package io.spanwatch.fleet;

import org.jspecify.annotations.NullMarked;
