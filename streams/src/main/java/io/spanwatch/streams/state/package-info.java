/** What the processors share: the messages between them, and the formats of their state. */
@NullMarked
package io.spanwatch.streams.state;

import org.jspecify.annotations.NullMarked;
