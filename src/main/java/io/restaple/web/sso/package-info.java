/** Single sign-on for the console, by OpenID Connect. */
@NullMarked
package io.restaple.web.sso;

import org.jspecify.annotations.NullMarked;
