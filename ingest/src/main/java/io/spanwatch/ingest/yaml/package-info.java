/** Strict reading of the YAML files that users write. */
@NullMarked
package io.spanwatch.ingest.yaml;

import org.jspecify.annotations.NullMarked;
