/** Multi-girder bridges that corrode, after Frangopol and Han (2022). */
@NullMarked
package io.spanwatch.study.corrosion;

import org.jspecify.annotations.NullMarked;
