/** The API's actions on channels. */
@NullMarked
package io.restaple.web.channels;

import org.jspecify.annotations.NullMarked;
