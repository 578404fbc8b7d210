/** Defines the Kafka Streams topology, creates its topics, runs it and queries its results. */
@NullMarked
package io.spanwatch.streams;

import org.jspecify.annotations.NullMarked;
