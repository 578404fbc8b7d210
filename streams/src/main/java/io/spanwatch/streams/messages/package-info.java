/** The records that pass between the processors, and those that they publish. */
@NullMarked
package io.spanwatch.streams.messages;

import org.jspecify.annotations.NullMarked;
