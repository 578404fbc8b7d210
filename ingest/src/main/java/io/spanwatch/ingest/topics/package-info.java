/** The names of the Kafka topics, and the formats of their records. */
@NullMarked
package io.spanwatch.ingest.topics;

import org.jspecify.annotations.NullMarked;
