/** What inspections say about a crack, and whether another is worth its price. */
@NullMarked
package io.spanwatch.inspection;

import org.jspecify.annotations.NullMarked;
