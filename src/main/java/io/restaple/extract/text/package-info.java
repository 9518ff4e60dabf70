/** Reading values off a page: its layout, labels, and the spellings of dates and amounts. */
@NullMarked
package io.restaple.extract.text;

import org.jspecify.annotations.NullMarked;
