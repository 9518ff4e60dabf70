/** Lets a model that sees the pages clear a doubt about their order that rests on a misreading. */
@NullMarked
package io.restaple.llm.order;

import org.jspecify.annotations.NullMarked;
