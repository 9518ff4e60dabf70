/** Asks whether a document starts at a page, showing the page with its neighbours. */
@NullMarked
package io.restaple.llm.window;

import org.jspecify.annotations.NullMarked;
