const TIMEOUT_MILLIS = 5000;

/** An answer other than 200. */
export class Refusal extends Error {
  constructor(status, text) {
    super(text);
    this.status = status;
  }
}

/** Parameters are pairs of name and value. */
export async function request(path, parameters = []) {
  // Against the origin, since fetch refuses an address that holds a password.
  const url = new URL(path, location.origin + location.pathname);
  url.search = new URLSearchParams(parameters);
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MILLIS) });
  if (!response.ok) throw new Refusal(response.status, await response.text());
  return response;
}

export const get = async (name, parameters) => (await request(`api/${name}`, parameters)).json();

/** Makes a reader of the journal that asks again only when there is news, or the question is new. */
export function journal() {
  let asked;
  let answer;
  return async (status, { types = [], text = '', before }) => {
    const parameters = [...types.map((type) => ['type', type]), ['text', text]];
    if (before) parameters.push(['before', before]);
    const question = JSON.stringify([before || status.newestEvent, parameters]);
    if (question !== asked) {
      answer = await get('events', parameters);
      asked = question;
    }
    return answer;
  };
}
