/** How values are kept in state stores. */
@NullMarked
package io.spanwatch.streams.stores;

import org.jspecify.annotations.NullMarked;
