package io.restaple.web.http;

import java.io.IOException;
import java.util.Set;

/** One thing that the API does. The routes in {@code routes/api/} give it its address. */
public interface Action {
  /** Who may call it. An empty set lets anyone call, with or without a token. */
  Set<Role> roles();

  Answer answer(Call call) throws IOException;
}
