// What editing a bridge and a study share: the check as one types, saving, and the download.
import { get, post, save, token } from '../lib/api.js';
import { formDialog } from '../lib/dialog.js';
import { button, fill, h, notice, toast } from '../lib/dom.js';
import { capital } from '../lib/format.js';
import { textArea } from './text-area.js';

const PAUSE_MS = 250;

/** What is typed and not saved outlasts a visit to another view, until the tab closes. */
export function unsaved(key) {
  const name = `spanwatch.unsaved.${key}`;
  return {
    read: () => JSON.parse(sessionStorage.getItem(name)),
    forget: () => sessionStorage.removeItem(name),
    write(value) {
      try {
        sessionStorage.setItem(name, JSON.stringify(value));
      } catch {
        sessionStorage.removeItem(name);
      }
    },
  };
}

/** Asks before what was typed is thrown away. */
export const discardDialog = (text, submit) =>
  formDialog({ title: 'Discard your changes?', text, action: 'Discard them', submit });

/**
 * Place `notes`, `area` and `bar`, call `open()`, and pass each `poll` on. The options:
 *
 *   folder, name()  The file is at the route FOLDER/NAME.
 *   key             Names its unsaved text. Without one, the caller keeps that.
 *   starter         The text of a file that is not there yet.
 *   query()         Optional: what the check is asked, from its question mark on.
 *   checked(answer) Gets each check's answer, or null where none came. Returns the bar's sentence.
 *   confirm({ask, store, download})  Optional: stands between the Save button and `store()`.
 *   saved(answer), goTo(fault), typed(text), tools  Optional.
 */
export function editor(options) {
  const { folder, name, key, query = () => '', checked, saved, tools } = options;
  const kept = key && unsaved(key);
  const area = textArea((typed) => {
    change(typed);
    options.typed?.(typed);
  });
  const [notes, trouble, status] = [h('div', { class: 'notes' }), h('div', { role: 'alert' }), h('div', { role: 'status' })];
  const saving = button('Save', () => attempt(beginSave), 'primary');
  const discarding = button('Discard changes', () => discardDialog('The file is opened again as it is now.', reopen));
  let file = null;
  let text = '';
  let timer;
  let asked = 0;
  let checking = Promise.resolve();
  let retry = null;

  const address = () => `${folder}/${encodeURIComponent(name())}`;
  const edited = () => text !== (file.text ?? options.starter ?? '').replace(/\r\n?/g, '\n');
  // A text area knows only line feeds, and a file from Windows keeps its own line ends.
  const content = () => new Blob([file.text?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text]);
  const ask = (route = '') => post(`${address()}${route}${file.revision ? `?replaces=${file.revision}` : ''}`, content());
  const download = () => save(content(), name());

  function change(typed) {
    text = typed.replace(/\r\n?/g, '\n');
    if (edited()) kept?.write({ text, revision: file.revision });
    else kept?.forget();
    discarding.hidden = !kept || !edited();
    asked++;
    status.setAttribute('aria-busy', 'true');
    clearTimeout(timer);
    timer = setTimeout(check, PAUSE_MS);
  }

  /** Resolves to whether the text is sound. Checks go one at a time, and only the latest shows. */
  function check() {
    clearTimeout(timer);
    const own = ++asked;
    checking = checking.then(async () => {
      if (own !== asked) return false;
      const answer = await post(`${address()}/previews${query()}`, content()).catch((error) => ({ error }));
      return own === asked && show(answer);
    });
    return checking;
  }

  function show({ error, ...answer }) {
    const { fault } = answer;
    const sentence = checked(error ? null : answer);
    const refused = [401, 403].includes(error?.status) && token();
    retry = error && error.status !== 400 && (() => refused !== token());
    area.mark(fault);
    status.removeAttribute('aria-busy');
    fill(
      status,
      error
        ? notice('warning', 'Not checked.', error.message)
        : fault
          ? notice('critical', null, fault.line && button(`Line ${fault.line}`, () => (options.goTo ?? area.goTo)(fault), 'small'), ' ', fault.message)
          : notice('info', null, sentence),
    );
    return !error && !fault;
  }

  async function beginSave() {
    if (!(await check())) toast('Nothing was saved, because the text has not passed its check.');
    else await (options.confirm?.({ ask, store: () => attempt(store), download }) ?? store());
  }

  async function store() {
    const [sent, answer] = [text, await ask()];
    file = { ...file, text: file.text?.includes('\r\n') ? sent.replaceAll('\n', '\r\n') : sent, revision: answer.revision };
    change(text);
    fill(notes);
    toast(`Saved as ${answer.path}.${answer.earlier ? ` The earlier version is ${answer.earlier}.` : ''}`);
    saved?.(answer);
  }

  async function attempt(step) {
    if (saving.hasAttribute('aria-busy')) return;
    saving.setAttribute('aria-busy', 'true');
    fill(trouble);
    try {
      await step();
    } catch (error) {
      const advice = error.status === 409 && ' Download your version to keep it.';
      fill(trouble, notice('critical', 'Not saved.', error.message, advice));
    }
    saving.removeAttribute('aria-busy');
  }

  function set(given) {
    area.set(given);
    change(given);
  }

  function reopen() {
    kept.forget();
    fill(trouble);
    return open();
  }

  async function open() {
    const [opened, earlier] = [await get(address()), kept?.read()];
    // Unsaved text keeps the revision that it started from, so it cannot replace a later one.
    file = earlier ? { ...opened, revision: earlier.revision } : opened;
    fill(
      notes,
      file.cannot_save && notice('info', 'Saving is off.', `${capital(file.cannot_save)}. Download the file, and put it in place as ${file.path}.`),
      earlier && notice('info', null, 'These are your unsaved changes from earlier.'),
    );
    set(earlier?.text ?? file.text ?? options.starter ?? '');
  }

  return {
    notes,
    area: area.element,
    bar: h('div', { class: 'bar' }, trouble, status, h('div', { class: 'tools' }, discarding, button('Download', download), tools, saving)),
    open,
    set,
    check,
    content,
    goTo: area.goTo,
    poll() {
      if (!retry?.()) return;
      retry = null;
      check();
    },
  };
}
