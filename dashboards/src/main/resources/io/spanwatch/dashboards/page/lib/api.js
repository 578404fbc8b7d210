// Calls the service. Paths are relative to /api/v1/, and to the page, so a proxy may add a prefix.
const TOKEN_KEY = 'spanwatch.token';
const READ_TIMEOUT_MS = 20000;
const ANSWERS_KEPT = 40;

const answers = new Map();
let refusedToken = () => {};
let written = () => {};
let clockOffsetMs = 0;

/** A request that failed. Its status is 0 where no answer came. */
export class Refusal extends Error {
  constructor(status, message, unreachable = false) {
    super(message);
    this.status = status;
    this.unreachable = unreachable;
  }
}

export const token = () => sessionStorage.getItem(TOKEN_KEY);
export const hasToken = () => Boolean(token());
export const setToken = (token) => sessionStorage.setItem(TOKEN_KEY, token);
export const onRefusedToken = (listener) => {
  refusedToken = listener;
};
export const onWrite = (listener) => {
  written = listener;
};

/** The time by the service's clock, so that a wrong clock here cannot age the data. */
export const now = () => Date.now() + clockOffsetMs;

/** A template tag that encodes what is put in: path`bridges/${id}/traffic`. */
export const path = (texts, ...values) => String.raw(texts, ...values.map(encodeURIComponent));

/** While an answer stays the same, this returns the very same object. Do not change it. */
export async function get(address) {
  const known = answers.get(address);
  const response = await call(address, {
    headers: known?.tag ? { 'If-None-Match': known.tag } : {},
    signal: AbortSignal.timeout(READ_TIMEOUT_MS),
  });
  const answer = response.status === 304 ? known : { tag: response.headers.get('ETag'), value: await json(response) };
  answers.delete(address);
  answers.set(address, answer);
  if (answers.size > ANSWERS_KEPT) answers.delete(answers.keys().next().value);
  return answer.value;
}

export const getText = async (address) => (await call(address, {})).text().catch(unreachable);

/** Sends a file as it is, and anything else as JSON. */
export async function post(address, body) {
  const file = body instanceof Blob;
  const response = await call(address, {
    method: 'POST',
    headers: { 'Content-Type': file ? 'application/octet-stream' : 'application/json' },
    body: file ? body : JSON.stringify(body),
  });
  const answer = await json(response);
  written();
  return answer;
}

/** Saves what a route gives. A plain link could not carry the token. */
export async function download(address, fileName) {
  save(await (await call(address, {})).blob(), fileName);
}

export function save(blob, fileName) {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: fileName });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function unreachable() {
  throw new Refusal(0, 'The service did not answer. Check the connection and try again.', true);
}

const json = (response) => response.json().catch(unreachable);

async function call(address, options) {
  const headers = { ...options.headers };
  if (hasToken()) headers.Authorization = `Bearer ${token()}`;
  const response = await fetch(`api/v1/${address}`, { ...options, headers, cache: 'no-store' }).catch(unreachable);
  const offsetMs = Date.parse(response.headers.get('Date')) - Date.now();
  clockOffsetMs = Math.abs(offsetMs) > 30000 ? offsetMs : 0;
  if (response.ok || response.status === 304) return response;
  const detail = (await response.json().catch(() => null))?.detail;
  const writing = options.method === 'POST';
  if (response.status === 401 || (response.status === 403 && writing && hasToken())) refusedToken(writing);
  // A proxy answers for a service that is down, and gives no reason of ours.
  if (!detail && response.status >= 502) unreachable();
  throw new Refusal(response.status, asSentence(detail ?? `The service answered with status ${response.status}`));
}

/** Capitalises a plain opening word, and leaves a file's or a key's name as it is. */
function asSentence(text) {
  return text
    .replace(/^(the|a|an|unknown|no|this|give)\b(?= )/, (word) => word[0].toUpperCase() + word.slice(1))
    .replace(/[^.!?]$/, '$&.');
}
