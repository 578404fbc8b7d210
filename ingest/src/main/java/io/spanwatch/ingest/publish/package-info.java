/** Writes checked values to Kafka, and reads them back for exports and backups. */
@NullMarked
package io.spanwatch.ingest.publish;

import org.jspecify.annotations.NullMarked;
