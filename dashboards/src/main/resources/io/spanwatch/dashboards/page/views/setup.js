// Adds a bridge, by a form or as text. With a file's name after its path, it edits that file.
import { get } from '../lib/api.js';
import { bridgeLink, button, fill, h, notice } from '../lib/dom.js';
import { bridgeEditor } from '../parts/bridge-editor.js';
import { bridgeForm, untouched } from '../parts/bridge-form.js';
import { bridgeText, example } from '../parts/bridge-text.js';
import { discardDialog, unsaved } from '../parts/editor.js';
import { mountFile } from './edit.js';
import { offerForUpload } from './upload.js';

function mountNew(root) {
  // Raise the number when the form's fields change, since an open tab outlasts an upgrade.
  const kept = unsaved('new-bridge-1');
  // The text is null while the form is in use.
  const draft = kept.read() ?? { form: example(), text: null };
  const unread = h('div', { class: 'notes' });
  const toggle = button('', () => {
    if (draft.text === null) show(bridgeText(draft.form));
    else if (draft.text === bridgeText(draft.form)) show(null);
    else discardDialog('The form cannot show what was typed as text. It comes back as you left it.', () => show(null));
  });
  let taken = null;
  let id = draft.form.id;

  function freeName() {
    const stem = id.replace(/[^\w.-]/g, '').replace(/^[._-]+/, '') || 'bridge';
    for (let n = 1; ; n++) {
      const name = `${stem}${n === 1 ? '' : `-${n}`}.yaml`;
      if (!taken.has(name.toLowerCase())) return name;
    }
  }

  const form = bridgeForm(draft.form, () => show(null));
  const editor = bridgeEditor({
    name: freeName,
    doubts: () => (draft.text === null ? untouched(draft.form) : []),
    goTo: (fault) => (draft.text === null ? form.goToFault() : editor.goTo(fault)),
    typed(text) {
      draft.text = text;
      kept.write(draft);
    },
    checked(answer) {
      id = answer?.result?.bridge.id ?? id;
      form.mark(answer?.fault);
    },
    saved(bridgeId) {
      const file = form.offer.file();
      kept.forget();
      offerForUpload(bridgeId, file);
      location.hash = file ? bridgeLink(bridgeId, 'upload') : bridgeLink(bridgeId);
    },
  });

  function show(text) {
    draft.text = text;
    kept.write(draft);
    form.element.hidden = text !== null;
    editor.area.hidden = text === null;
    fill(toggle, text === null ? 'Edit as text' : 'Back to the form');
    editor.set(text ?? bridgeText(draft.form));
  }

  root.addEventListener('dragover', (event) => event.dataTransfer.types.includes('Files') && event.preventDefault());
  root.addEventListener('drop', (event) => {
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault();
    if (draft.text === null) form.offer.take(file);
  });
  root.append(
    h('div', { class: 'heading' }, h('h1', null, 'Add a bridge'), toggle),
    unread,
    editor.notes,
    h('div', { class: 'workbench' }, h('div', null, form.element, editor.area), editor.results),
    editor.bar,
  );

  let opened = false;
  return {
    async poll() {
      if (opened) return editor.poll();
      const files = await get('bridge-files');
      taken = new Set(files.map((file) => file.name.toLowerCase()));
      fill(
        unread,
        files
          .filter((file) => !file.bridge)
          .map(({ name }) => notice('warning', null, `No bridge runs from ${name}. `, h('a', { href: `#/setup/${encodeURIComponent(name)}` }, 'Open it'), ' to see why.')),
      );
      await editor.open();
      show(draft.text);
      opened = true;
    },
  };
}

export default {
  path: 'setup',
  title: 'Add a bridge',
  unlisted: true,
  mount(root, { item }) {
    if (!item) return mountNew(root);
    root.append(h('h1', null, item));
    return mountFile(root, () => item);
  },
};
