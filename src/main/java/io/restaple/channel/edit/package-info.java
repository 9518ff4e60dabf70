/** Making and changing channel files from a form, within the limits that the API must keep. */
@NullMarked
package io.restaple.channel.edit;

import org.jspecify.annotations.NullMarked;
