/** Calls to the REST API. The session cookie, if there is one, travels by itself. */

export class ApiError extends Error {
  /** A status of 0 means that no answer came. The code is the API's name for the error. */
  constructor(status, message, code) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

const UNREACHABLE = "Restaple does not answer. Check that it is running.";

/** The address of an API path; empty query values are left out. */
export function url(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== "" && value != null);
  return `api/v1${path}${given.length ? `?${new URLSearchParams(given)}` : ""}`;
}

function settle(status, text) {
  let body = null;
  try {
    body = text ? JSON.parse(text) : null;
  } catch {
    throw new ApiError(status, `The server gave an unexpected answer (status ${status}).`);
  }
  if (status === 401) {
    window.dispatchEvent(new Event("signedout"));
  }
  if (status >= 400) {
    throw new ApiError(
      status,
      body?.detail ?? `The request failed (status ${status}).`,
      body?.code,
    );
  }
  return body;
}

/** The claim is the id of the one that this tab holds on a review. */
async function call(method, address, body, claim) {
  let response, text;
  try {
    response = await fetch(address, {
      method,
      headers: {
        ...(body && { "Content-Type": "application/json" }),
        ...(claim && { "Restaple-Claim": claim }),
      },
      // Lets a claim be given back by a tab that is closing.
      keepalive: method === "DELETE",
      body: body && JSON.stringify(body),
    });
    text = await response.text();
  } catch {
    throw new ApiError(0, UNREACHABLE);
  }
  return settle(response.status, text);
}

export const get = (path, query) => call("GET", url(path, query));
export const post = (path, body, claim) => call("POST", url(path), body, claim);
export const put = (path, body, claim) => call("PUT", url(path), body, claim);
export const remove = (path, claim) => call("DELETE", url(path), null, claim);

/** The query value that makes the server's days the user's. */
export const zone = () => ({ utc_offset_minutes: -new Date().getTimezoneOffset() });

/** Sends a file, and reports the share that has left. Fetch cannot tell that. */
export async function upload(channel, file, onProgress) {
  const request = new XMLHttpRequest();
  const form = new FormData();
  form.append("file", file);
  await new Promise((resolve, reject) => {
    request.open("POST", url("/ingest/upload", { channel }));
    request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onload = resolve;
    request.onerror = () => reject(new ApiError(0, UNREACHABLE));
    request.send(form);
  });
  return settle(request.status, request.responseText);
}
