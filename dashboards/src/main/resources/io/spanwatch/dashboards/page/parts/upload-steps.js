// The two steps of every upload: say what the file holds, and then store it.
import { button, fill, h, notice } from '../lib/dom.js';

const PREVIEWS_SHOWN = 5;

/**
 * `controls` start with the file's input, and a change of any reads the file again. `send(route)` posts it.
 * `noun` is what it holds, and with an s the route that stores it. `summary(parts)` gives `{holds, check, action}`,
 * with no action where nothing can be stored. `preview(part)` and `stored(receipt)` give elements.
 */
export function uploadSteps({ controls, noun, send, summary, preview, stored }) {
  const [file] = controls;
  const state = h('div', { class: 'outcome', role: 'status' });
  const previews = h('div', { class: 'view' });
  const working = (text) => fill(state, h('p', { class: 'progress' }, h('progress', { 'aria-label': text }), text));
  const lock = (disabled) => controls.forEach((control) => control.toggleAttribute('disabled', disabled));
  let latestAsked = 0;

  async function inspect() {
    const asked = ++latestAsked;
    previews.replaceChildren();
    fill(state);
    if (file.files.length === 0) return;
    working('Reading the file');
    try {
      const parts = await send('previews');
      if (asked === latestAsked) offer(parts);
    } catch (error) {
      if (asked === latestAsked)
        fill(state, notice('critical', 'The file was not read.', error.message), button('Try again', inspect));
    }
  }

  function offer(parts) {
    const { holds, check, action } = summary(parts);
    fill(
      state,
      notice(
        action ? 'info' : 'critical',
        action ? 'Nothing is stored yet.' : 'No row can be used.',
        `The file holds ${holds}. `,
        parts.length > PREVIEWS_SHOWN && `The first ${PREVIEWS_SHOWN} of its ${parts.length} parts are shown. `,
        action ? `Check ${check} below before you store it.` : 'The reasons are below.',
      ),
      action && button(action, store, 'primary'),
    );
    previews.replaceChildren(...parts.slice(0, PREVIEWS_SHOWN).map(preview));
  }

  async function store() {
    lock(true);
    working(`Storing the ${noun}s`);
    try {
      fill(state, stored(await send(`${noun}s`)));
      previews.replaceChildren();
      file.value = '';
    } catch (error) {
      fill(
        state,
        notice('critical', 'The upload did not finish.', error.message, ` Sending it again counts no ${noun} twice.`),
        button('Try again', store, 'primary'),
      );
    }
    lock(false);
  }

  controls.forEach((control) => control.addEventListener('change', inspect));
  return { state, previews, inspect };
}
