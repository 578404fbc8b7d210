/** The configuration folder's bridges and sites, as they change. */
@NullMarked
package io.spanwatch.ingest.catalog;

import org.jspecify.annotations.NullMarked;
