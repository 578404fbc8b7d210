/** JSON Schemas of the YAML files, for editors. */
@NullMarked
package io.spanwatch.ingest.schema;

import org.jspecify.annotations.NullMarked;
