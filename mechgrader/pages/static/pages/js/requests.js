// Posting to the server from a form's page.

const TIMEOUT_MS = 10_000;
// Browsers refuse to keep more than 64 KiB of requests alive past the page.
const MOST_KEPT_ALIVE = 16_000;

// Signing in again, in any tab, changes the token that the page was rendered with.
export function refreshToken(form) {
  const field = form.elements.csrfmiddlewaretoken;
  field.value = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? field.value;
  return field.value;
}

// Resolves to the JSON reply. Rejects with an error whose `status` is the HTTP one, if there was a reply.
export async function post(form, url, values) {
  const body = new URLSearchParams(values);
  const response = await fetch(url, {
    method: "POST",
    headers: { "X-CSRFToken": refreshToken(form) },
    body,
    keepalive: body.toString().length < MOST_KEPT_ALIVE,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (!response.ok) throw Object.assign(new Error(response.statusText), { status: response.status });
  return response.json();
}
