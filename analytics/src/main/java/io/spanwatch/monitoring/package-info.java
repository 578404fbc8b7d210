/** What the live service says about a bridge beside its assessment. */
@NullMarked
package io.spanwatch.monitoring;

import org.jspecify.annotations.NullMarked;
