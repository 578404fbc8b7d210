/** How numbers, lists and names are written for people, the same in every locale. */
@NullMarked
package io.spanwatch.text;

import org.jspecify.annotations.NullMarked;
