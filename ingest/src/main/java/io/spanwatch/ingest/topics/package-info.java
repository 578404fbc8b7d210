/** The Kafka topics that hold the record, their formats, and publishing to them. */
@NullMarked
package io.spanwatch.ingest.topics;

import org.jspecify.annotations.NullMarked;
