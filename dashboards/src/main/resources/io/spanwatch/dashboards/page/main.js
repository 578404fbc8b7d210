// Shows the view that the address names, and keeps it up to date.
import { Refusal, get, hasToken, onRefusedToken, onWrite, setToken } from './lib/api.js';
import { formDialog, field } from './lib/dialog.js';
import { button, empty, fill, h, notice } from './lib/dom.js';
import { time } from './lib/format.js';
import { useUnits } from './lib/units.js';
import { mountBridge } from './parts/bridge-frame.js';
import { bridgeViews, fleetViews } from './views.js';

const POLL_MS = 1000;
const SLOWEST_POLL_MS = 4000;
const HIDDEN_POLL_MS = 15000;
const byId = (id) => document.getElementById(id);
const main = document.querySelector('main');

let page;
let lastContact = null;
let tokenNeeded = false;
let signingIn = false;

function addressParts() {
  try {
    return location.hash.replace(/^#\/?/, '').split('/').map(decodeURIComponent);
  } catch {
    return [location.hash];
  }
}

function open() {
  const [first, id, tab = '', item] = addressParts();
  const ofBridge = first === 'bridges' && Boolean(id);
  const view = ofBridge ? bridgeViews.find((one) => one.path === tab) : fleetViews.find((one) => one.path === first);
  clearTimeout(page?.timer);
  useUnits();
  page = { root: h('div', { class: 'view', hidden: !view?.showsWhileLoading }), failure: h('div'), mounted: {} };
  main.replaceChildren(page.failure, page.root);
  document.title = `${view?.title ?? 'Not found'} · Spanwatch`;
  if (!view) {
    page.root.append(empty('There is no such page', h('a', { href: '#/' }, 'Go to the fleet')));
  } else {
    page.mounted = ofBridge ? mountBridge(page.root, view, bridgeViews, id, item) : view.mount(page.root, { item: id, tab });
  }
  fill(
    byId('navigation'),
    fleetViews
      .filter((one) => !one.unlisted)
      .map((one) => h('a', { href: `#/${one.path}`, 'aria-current': one === view && 'page' }, one.title)),
  );
  poll(page);
}

async function poll(own) {
  if (own !== page) return;
  if (own.busy) {
    own.again = true;
    return;
  }
  clearTimeout(own.timer);
  Object.assign(own, { busy: true, again: false });
  const started = performance.now();
  const [status, view] = await Promise.allSettled([get('status'), own.mounted.poll?.()]);
  own.busy = false;
  if (own !== page) return;
  const error = view.reason ?? status.reason;
  showService(status.value, error);
  showFailure(own, view.reason);
  if (error?.status === 401) return;
  // A large fleet or a busy service is asked less often.
  const pause = Math.min(SLOWEST_POLL_MS, Math.max(POLL_MS, 4 * (performance.now() - started)));
  own.timer = setTimeout(poll, own.again ? 0 : document.hidden ? HIDDEN_POLL_MS : pause, own);
}

function showService(status, error) {
  const lost = error?.unreachable === true;
  if (!lost) lastContact = new Date();
  const [tone, word] = lost
    ? ['lost', 'Offline']
    : error?.status === 401
      ? ['idle', 'Locked']
      : error?.status === 503
        ? ['idle', 'Waiting']
        : ['live', 'Live'];
  fill(byId('connection'), h('span', { class: `connection ${tone}` }, word));
  document.body.classList.toggle('offline', lost);
  fill(
    byId('banners'),
    lost &&
      notice(
        'critical',
        'Connection lost.',
        lastContact && `What you see is from ${time(lastContact)}. `,
        'The page keeps trying. If this lasts, check that the service is running.',
      ),
    status?.problems.map((problem) => notice('warning', 'Service.', problem)),
  );
  if (status) fill(byId('footer'), `Spanwatch ${status.version}`);
}

function showFailure(own, error) {
  if (!error) own.root.hidden = false;
  if (!error || error.unreachable) {
    fill(own.failure);
  } else if (error.status === 401) {
    own.root.hidden = true;
    fill(own.failure, empty('Sign in to see the bridges', button('Sign in', signIn, 'primary')));
  } else if (error.status === 404) {
    own.root.hidden = true;
    fill(own.failure, empty(error.message, h('a', { href: '#/' }, 'Go to the fleet')));
  } else {
    if (!(error instanceof Refusal)) console.error(error);
    fill(own.failure, notice('warning', 'Not up to date.', error.message, ' The page keeps trying.'));
  }
}

function showAccount() {
  const signOut = () => {
    setToken('');
    location.reload();
  };
  fill(byId('account'), hasToken() ? button('Sign out', signOut) : tokenNeeded && button('Sign in', signIn));
}

function signIn(reason) {
  if (signingIn) return;
  signingIn = true;
  formDialog({
    title: 'Sign in',
    text: typeof reason === 'string' ? reason : 'Enter the access token that you were given for this service.',
    fields: field(
      'Access token',
      h('input', { name: 'token', type: 'password', required: true, autocomplete: 'off' }),
      'It is kept in this tab until you sign out or close it.',
    ),
    action: 'Sign in',
    async submit({ token }) {
      if (!/^[\x21-\x7e]+$/.test(token.trim())) throw new Error('That is not a token. Check that it was copied whole.');
      setToken(token.trim());
      await get('status').catch((error) => {
        setToken('');
        throw error.status === 401 || error.status === 403 ? new Error('The service does not take this token.') : error;
      });
    },
    closed(done) {
      signingIn = false;
      showAccount();
      if (done) poll(page);
    },
  });
}

onRefusedToken((writing) => {
  if (writing) signIn('To change anything, sign in with the write token. Then try again.');
  else if (!tokenNeeded) signIn();
  tokenNeeded = true;
  showAccount();
});
onWrite(() => poll(page));
byId('skip').onclick = () => main.focus();
addEventListener('hashchange', () => {
  // A form belongs to the bridge that it was opened on.
  document.querySelectorAll('dialog').forEach((dialog) => dialog.close());
  open();
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
});
document.addEventListener('visibilitychange', () => document.hidden || poll(page));
showAccount();
open();
