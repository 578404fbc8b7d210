/** The reinforced-concrete girder of Shuaibu et al. (2023). */
@NullMarked
package io.spanwatch.study.concrete;

import org.jspecify.annotations.NullMarked;
