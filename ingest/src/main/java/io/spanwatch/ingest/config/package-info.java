/** The configuration folder: its bridges and sites, as they change. */
@NullMarked
package io.spanwatch.ingest.config;

import org.jspecify.annotations.NullMarked;
