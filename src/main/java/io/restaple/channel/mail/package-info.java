/** Finds the documents in a mail, however they are wrapped, within stated limits. */
@NullMarked
package io.restaple.channel.mail;

import org.jspecify.annotations.NullMarked;
