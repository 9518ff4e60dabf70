/** What an API action is written in: the call, the caller, the answer and the refusal. */
@NullMarked
package io.restaple.web.http;

import org.jspecify.annotations.NullMarked;
